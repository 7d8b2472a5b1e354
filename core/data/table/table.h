#pragma once

#include "core/base/errors.h"
#include "core/data/table/numbers.h"

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace riffle {

/// A column's text in one buffer; a string for each cell would triple the memory.
class Cells {
public:
    void append(std::string_view cell) {
        m_text.append(cell);
        m_ends.push_back(m_text.size());
    }
    std::size_t size() const { return m_ends.size(); }
    std::size_t bytes() const { return m_text.size(); }
    std::string_view operator[](std::size_t row) const {
        const std::size_t begin = row == 0 ? 0 : m_ends[row - 1];
        return std::string_view(m_text).substr(begin, m_ends[row] - begin);
    }

private:
    std::string m_text;
    std::vector<std::size_t> m_ends;
};

enum class DecimalMark { Point, Comma };
constexpr std::string_view nameOf(DecimalMark mark) {
    return mark == DecimalMark::Point ? "point" : "comma";
}

enum class DateOrder { DayFirst, MonthFirst };
constexpr std::string_view nameOf(DateOrder order) {
    return order == DateOrder::DayFirst ? "dmy" : "mdy";
}

enum class ColumnType { Number, Time, Text, Tags };
std::string_view nameOf(ColumnType type);

/// How a cell divides into tags. The last two come from formats that have lists of their own, and are divided
/// by kUnitSeparator; a Valued tag ends in ":" and its value.
enum class TagStyle { Whole, Spaces, Commas, Semicolons, Bars, Angles, Units, Valued };
inline constexpr char kUnitSeparator = '\x1F';

/// What a reader knows of a column's role.
enum class Suggestion {
    None,
    /// The row's class.
    Label,
    Ignore,
    /// The column names the row, and says nothing that the others do not.
    Title,
    Text,
    Latitude,
    Longitude,
    /// A coordinate from a second file of vectors.
    Vector,
};

struct Column {
    std::string name;
    ColumnType type = ColumnType::Text;
    TagStyle tagStyle = TagStyle::Whole;
    Suggestion suggestion = Suggestion::None;
    /// The format marks missing values itself, so only an empty cell is one.
    bool statesMissing = false;
    /// Usual words for "no value" that are values here, as NA is among country codes.
    std::vector<std::string> valueWords;
    /// As written. A column of plain numbers keeps none, but for a few cells that were no number.
    Cells cells;
    std::map<std::size_t, std::string> oddCells;
    /// For numbers and times (seconds since 1970, UTC); NaN where missing or unreadable.
    Numbers numbers;
    std::size_t missing = 0;
    double min = 0;
    double max = 0;

    bool isNumeric() const { return type == ColumnType::Number || type == ColumnType::Time; }
    /// Whether a cell of this column stands for no value.
    bool lacks(std::string_view cell) const;
    std::string text(std::size_t row) const;
    /// As text(), but fit to show.
    std::string shownText(std::size_t row) const;
    /// Sets missing, min and max from the numbers.
    void measure();
};

Column numberColumn(std::string name, Numbers numbers);
/// Some rows of a column, and then some of another of its type.
Column joined(const Column& first, std::span<const std::size_t> firstRows, const Column& second,
              std::span<const std::size_t> secondRows);

/// A line of live input that is no row.
struct MalformedLine {
    std::size_t line = 0;
    std::string cause;
};

/// What a reader returns: typed columns in file order, with no roles yet.
struct Table {
    /// The file's name, as messages give it.
    std::string source;
    std::size_t rows = 0;
    std::vector<Column> columns;
    std::vector<Diagnostic> warnings;

    /// How it was read, as far as each applies.
    std::string format;
    std::string encoding;
    std::optional<char> separator;
    std::optional<std::size_t> headerLine;
    bool hasNames = true;
    std::vector<std::string> sheets;
    std::string sheet;
    /// Where each row stood, from 0, if these are only some of the source's.
    std::vector<std::size_t> rowsInSource;
    std::vector<MalformedLine> malformed;
    /// The table of which a filter has left these rows, and that filter as it is spelled; else null and
    /// empty.
    std::shared_ptr<const Table> unfiltered;
    std::string filter;

    /// A row's number as the user counts: in the source, from 1.
    std::size_t rowNumber(std::size_t row) const {
        return (rowsInSource.empty() ? row : rowsInSource[row]) + 1;
    }

    /// By exact name, or else ignoring letter case.
    std::optional<std::size_t> find(std::string_view name) const;
    /// As find, but throws a UsageError that lists the columns.
    std::size_t indexOf(std::string_view name) const;
    /// As indexOf, for a column that must hold numbers or dates; `use` completes "cannot be ...".
    std::size_t numericIndexOf(std::string_view name, std::string_view use) const;
    /// The row with that number, if it is here.
    std::optional<std::size_t> rowNumbered(std::size_t number) const;

    /// `file.csv, row 12, column "x"`, for a row counted from 0.
    std::string place(std::size_t row, const Column& column) const;
};

/// Those rows, which ascend, under the numbers that they have.
Table rowsOf(const Table& table, std::span<const std::size_t> rows);
/// The table as it was read, before any filter.
std::shared_ptr<const Table> sourceTable(std::shared_ptr<const Table> table);

} // namespace riffle
