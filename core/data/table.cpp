#include "table.h"

#include "cell_values.h"
#include "errors.h"
#include "phrases.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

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

std::string Column::text(std::size_t row) const {
    return cells.size() > 0 ? std::string(cells[row]) : fmt::format("{:.6g}", numbers[row]);
}

Column numberColumn(std::string name, std::vector<double> numbers) {
    Column column{.name = std::move(name), .type = ColumnType::Number, .numbers = std::move(numbers)};
    column.min = column.max = NAN;
    for (const double value : column.numbers) {
        if (std::isnan(value)) ++column.missing;
        column.min = std::fmin(column.min, value);
        column.max = std::fmax(column.max, value);
    }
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
    std::vector<std::string> names;
    names.reserve(columns.size());
    for (const Column& column : columns) names.push_back(column.name);
    throw UsageError(
        fmt::format("{} has no column {}. Its columns are: {}.", source, inQuotes(name), listed(names)));
}

std::size_t Table::numericIndexOf(std::string_view name, std::string_view use) const {
    const std::size_t index = indexOf(name);
    const Column& column = columns[index];
    if (column.isNumeric()) return index;
    for (std::size_t row = 0; row < rows; ++row) {
        const std::string_view cell = column.cells[row];
        if (!isMissing(cell) && !parseNumber(cell) && !parseIsoTime(cell))
            throw DataError(fmt::format("{}: {} is neither a number nor an ISO date (2018-01-31), so the "
                                        "column cannot be {}. Correct it or choose another column.",
                                        place(row, column), inQuotes(cell), use));
    }
    throw DataError(fmt::format("{}: column {} holds text, so it cannot be {}. Choose another column.",
                                source, inQuotes(column.name), use));
}

std::string Table::place(std::size_t row, const Column& column) const {
    return fmt::format("{}, row {}, column {}", source, row + 1, inQuotes(column.name));
}

} // namespace riffle
