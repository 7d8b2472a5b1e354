#include "core/data/table/table.h"

#include "core/base/name_suggestions.h"
#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_typing.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <absl/strings/str_replace.h>
#include <algorithm>
#include <cmath>

namespace riffle {

std::string_view nameOf(ColumnType type) {
    switch (type) {
    case ColumnType::Number: return "number";
    case ColumnType::Time: return "time";
    case ColumnType::Text: return "text";
    case ColumnType::Tags: return "tags";
    }
    return {};
}

bool Column::lacks(std::string_view cell) const {
    return cell.empty() || (!statesMissing && isMissing(cell) && !contains(valueWords, cell));
}

std::string Column::text(std::size_t row) const {
    if (cells.size() > 0) return std::string(cells[row]);
    if (!std::isnan(numbers[row]))
        return type == ColumnType::Time ? formatDate(numbers[row], true) : fmt::format("{}", numbers[row]);
    const auto odd = oddCells.find(row);
    return odd == oddCells.end() ? "" : odd->second;
}

std::string Column::shownText(std::size_t row) const {
    return absl::StrReplaceAll(text(row), {{std::string(1, kUnitSeparator), ", "}});
}

void Column::measure() {
    missing = 0;
    if (const auto& known = numbers.statistics()) {
        min = known->min;
        max = known->max;
        return;
    }
    min = INFINITY;
    max = -INFINITY;
    for (const double value : numbers) {
        missing += std::isnan(value) ? 1 : 0;
        min = value < min ? value : min;
        max = value > max ? value : max;
    }
    if (missing == numbers.size()) min = max = NAN;
}

Column numberColumn(std::string name, Numbers numbers) {
    Column column{.name = std::move(name), .type = ColumnType::Number, .numbers = std::move(numbers)};
    column.measure();
    return column;
}

Column joined(const Column& first, std::span<const std::size_t> firstRows, const Column& second,
              std::span<const std::size_t> secondRows) {
    Column column{first.name,       first.type,          first.tagStyle,
                  first.suggestion, first.statesMissing, first.valueWords};
    const bool keepsText = first.cells.size() > 0 || second.cells.size() > 0;
    const auto append = [&](const Column& from, std::span<const std::size_t> rows) {
        for (const std::size_t row : rows) {
            if (from.cells.size() > 0)
                column.cells.append(from.cells[row]);
            else if (keepsText)
                column.cells.append(from.text(row));
            else if (const auto odd = from.oddCells.find(row); odd != from.oddCells.end())
                column.oddCells.emplace(column.numbers.size(), odd->second);
            if (column.isNumeric())
                column.numbers.own().push_back(from.numbers[row]);
            else
                column.missing += column.lacks(from.cells[row]) ? 1 : 0;
        }
    };
    append(first, firstRows);
    append(second, secondRows);
    if (column.isNumeric()) column.measure();
    return column;
}

std::optional<std::size_t> Table::find(std::string_view name) const {
    for (std::size_t i = 0; i < columns.size(); ++i)
        if (columns[i].name == name) return i;
    const std::string lower = absl::AsciiStrToLower(std::string(name));
    for (std::size_t i = 0; i < columns.size(); ++i)
        if (absl::AsciiStrToLower(columns[i].name) == lower) return i;
    return std::nullopt;
}

std::size_t Table::indexOf(std::string_view name) const {
    if (const auto index = find(name)) return *index;
    auto names = mapped<std::string>(columns, [&](const Column& column) { return column.name; });
    throw UsageError("{} has no column {}.{} Its columns are: {}.", source, inQuotes(name),
                     didYouMean(name, names), listed(names));
}

std::size_t Table::numericIndexOf(std::string_view name, std::string_view use) const {
    const std::size_t index = indexOf(name);
    const Column& column = columns[index];
    if (column.isNumeric()) return index;
    for (std::size_t row = 0; row < rows; ++row) {
        const std::string_view cell = column.cells[row];
        if (!isMissing(cell) && !isValue(cell))
            throw DataError("{}: {} is neither a number nor a date, so the "
                            "column cannot be {}. Correct it or choose another column.",
                            place(row, column), inQuotes(cell), use);
    }
    throw DataError("{}: column {} holds text, so it cannot be {}. Choose another column.", source,
                    inQuotes(column.name), use);
}

std::optional<std::size_t> Table::rowNumbered(std::size_t number) const {
    const std::size_t row = rowsInSource.empty()
                                ? number - 1
                                : std::ranges::lower_bound(rowsInSource, number - 1) - rowsInSource.begin();
    return row < rows && rowNumber(row) == number ? std::optional(row) : std::nullopt;
}

Table rowsOf(const Table& table, std::span<const std::size_t> rows) {
    Table part{table.source,    rows.size(),      {},
               table.warnings,  table.format,     table.encoding,
               table.separator, table.headerLine, table.hasNames,
               table.sheets,    table.sheet,      {},
               table.malformed};
    for (const Column& column : table.columns) part.columns.push_back(joined(column, rows, column, {}));
    for (const std::size_t row : rows) part.rowsInSource.push_back(table.rowNumber(row) - 1);
    return part;
}

std::shared_ptr<const Table> sourceTable(std::shared_ptr<const Table> table) {
    while (table->unfiltered) table = table->unfiltered;
    return table;
}

std::string Table::place(std::size_t row, const Column& column) const {
    return fmt::format("{}, row {}, column {}", source, rowNumber(row), inQuotes(column.name));
}

} // namespace riffle
