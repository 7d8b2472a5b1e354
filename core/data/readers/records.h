#pragma once

#include "core/data/readers/table_builder.h"

#include <span>

namespace riffle {

/// Rows of text cells, of which nothing more is known: those of delimited text, or of a sheet.
class Records {
public:
    virtual ~Records() = default;

    /// Moves to the next record; false at the end.
    virtual bool next() = 0;
    /// Trimmed, and valid until the next call of next().
    virtual std::span<const std::string_view> cells() const = 0;
    /// The line on which the record starts, from 1.
    virtual std::size_t line() const = 0;
    /// A sheet leaves out the empty cells at a row's end, so that a short row is no fault.
    virtual bool omitsEmptyCells() const = 0;
    /// Which cells the format states to be numbers, written with a decimal point; empty if it states none.
    virtual const std::vector<bool>& areNumbers() const {
        static const std::vector<bool> none;
        return none;
    }
    /// About how much of the input is read; 0 if that is not known.
    virtual double shareRead() const { return 0; }
};

/// Finds the header among the first records, passing over what stands above it, and reads the rows under it.
void readRecords(Records& records, const ReadOptions& options, TableBuilder& builder);

inline bool isComment(std::string_view line) {
    return line.starts_with('#') || line.starts_with('%') || line.starts_with("//");
}

} // namespace riffle
