#pragma once

#include "core/base/progress.h"
#include "core/data/readers/read_options.h"

#include <cstdint>
#include <deque>

namespace riffle {

/// Collects one column. While its cells are plain numbers it keeps no text, which is what makes loading lean.
class ColumnBuilder {
public:
    ColumnBuilder(std::string name, const ReadOptions& options);

    void append(std::string_view cell);
    void append(double number);
    /// Keeps the view itself if it is all that the column holds, and needs no cleaning.
    void append(const Numbers& view);
    /// Makes room for so many rows, if the column holds numbers so far.
    void reserve(std::size_t rows);
    /// Fills up with empty cells.
    void padTo(std::size_t rows);
    std::size_t size() const { return m_keepsText ? m_column.cells.size() : m_column.numbers.size(); }

    /// What the format itself says of the column.
    void declare(ColumnType type, TagStyle style = TagStyle::Whole);
    /// The numbers appended are seconds since 1970.
    void declareSeconds() { m_holdsSeconds = true; }
    /// The cells are strings, and only an empty one is missing. They may yet be dates or lists.
    void declareStrings();
    void suggest(Suggestion suggestion) { m_column.suggestion = suggestion; }
    void useDecimalComma() { m_pointIsPlain = false; }

private:
    friend class TableBuilder;

    void keepText();
    void appendOdd(std::string_view cell);

    Column m_column;
    std::optional<ColumnType> m_declared;
    std::optional<std::string> m_missingMark;
    std::optional<double> m_missingNumber;
    bool m_keepsText = false;
    bool m_holdsSeconds = false;
    bool m_hasNumber = false;
    bool m_pointIsPlain = true;
    std::size_t m_unreadable = 0;
};

/// Collects a table within the limits, and types its columns at the end.
class TableBuilder {
public:
    TableBuilder(std::string source, const ReadOptions& options);

    /// A blank or repeated name is made distinct. The column is as long as the rows so far.
    ColumnBuilder& addColumn(std::string_view name);
    /// As addColumn, but empty, for a reader that fills it in for all rows so far.
    ColumnBuilder& addLateColumn(std::string_view name);
    ColumnBuilder& operator[](std::size_t column) { return m_columns[column]; }
    std::size_t width() const { return m_columns.size(); }
    std::size_t rows() const { return m_table.rows; }
    /// Counts rows that have been appended. Columns that got no cell are padded later.
    void endRows(std::size_t count = 1);

    /// Throws a DataError if so many columns are past the limit, or so large a table.
    void checkWidth(std::size_t columns) const { checkSize(0, columns); }
    void checkSize(std::size_t rows, std::size_t columns) const;
    /// Throws a DataError if what the file spells out in so few bytes would take far more to hold.
    void checkGrowth(std::uint64_t writtenBytes, std::uint64_t heldBytes, std::string_view cause) const;

    void useDecimalMark(DecimalMark mark);
    void warn(const std::string& message, Remedy remedy = Remedy::None) {
        m_table.warnings.emplace_back(m_table.source + ": " + message, remedy);
    }
    /// Notes a line that is no row, in live input that may skip it. Else throws a DataError: the place, and
    /// the cause.
    void skipMalformed(std::size_t line, const std::string& place, const std::string& cause);
    /// For what the reader knows of the whole.
    Table& table() { return m_table; }

    Table finish(const Progress& progress);

private:
    void finishColumn(ColumnBuilder& builder);
    /// Makes tags of a column of lists; or returns their coordinates, if they are vectors.
    std::vector<Column> expandLists(Column& column, std::optional<ColumnType>& type);

    const ReadOptions& m_options;
    Table m_table;
    std::optional<DecimalMark> m_decimal;
    std::deque<ColumnBuilder> m_columns;
    std::map<std::string, std::size_t, std::less<>> m_timesNamed;
};

} // namespace riffle
