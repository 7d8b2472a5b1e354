#pragma once

#include "core/data/table/table.h"

#include <string>
#include <vector>

namespace riffle {

/// A test of one row's cells, as in `mag >= 7`, `date = 2014-07-14..2014-07-20`, `label = smurf|neptune` or
/// `title has plane crash`. It is only ever compared with cells.
struct Condition {
    enum class Relation { Is, IsNot, Less, AtMost, More, AtLeast, Has, Lacks };

    /// Empty for words in any column.
    std::string column;
    Relation relation = Relation::Is;
    /// Alternatives; for Has and Lacks, one list of words, all of which a row must hold to have them.
    std::vector<std::string> values;
    bool operator==(const Condition&) const = default;
};

/// Throws UsageError.
Condition parseCondition(std::string_view text);
/// It parses to the same.
std::string format(const Condition& condition);

/// The rows that meet it. A missing number or date meets only IsNot. Throws UsageError for a condition that
/// does not suit the table.
std::vector<std::size_t> rowsMeeting(const Table& table, const Condition& condition);

/// Both ends are in it.
struct ValueRange {
    double low = 0;
    double high = 0;
    bool contains(double value) const { return low <= value && value <= high; }
    bool operator==(const ValueRange&) const = default;
};

/// A number, or all of a date such as 2014, 2014-07, 2014-07-17 or 2014-07-17 09:30; or two of those with
/// `..` between them. Throws UsageError.
ValueRange parseValueRange(std::string_view text, ColumnType type);
/// "2014-07-17", or with the time of day.
std::string isoDate(double seconds, bool withTimeOfDay);

/// Whether the row holds each of the words, which are in folded case, in that column or else in any.
bool rowHasWords(const Table& table, std::size_t row, std::span<const std::string> words,
                 const Column* column = nullptr);
std::vector<std::string> foldedWords(std::string_view text);

} // namespace riffle
