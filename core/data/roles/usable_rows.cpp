#include "core/data/roles/usable_rows.h"

#include "core/base/errors.h"
#include "core/base/phrases.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace riffle {
namespace {

/// What a role asks of a column's numbers.
struct CellNeed {
    std::size_t column = 0;
    std::string_view what;
    double limit = INFINITY;
    bool mayLack = false;
};

std::vector<CellNeed> cellNeedsOf(const Roles& roles) {
    std::vector<CellNeed> needs;
    needs.reserve(roles.features.size() + 3);
    for (const std::size_t column : roles.features)
        needs.push_back({column, "a feature", kLargestFeature, roles.missing != MissingValues::Skip});
    if (roles.lat) needs.push_back({*roles.lat, "a latitude", 90});
    if (roles.lon) needs.push_back({*roles.lon, "a longitude", 360});
    if (roles.time) needs.push_back({*roles.time, "a time"});
    for (CellNeed& need : needs) need.mayLack = need.mayLack || roles.keepsIncomplete;
    return needs;
}

std::string causeOfGap(const Table& table, std::size_t row, const Column& column) {
    if (column.text(row).empty()) return table.place(row, column) + ": there is no value";
    return fmt::format("{}: {} is not a {}", table.place(row, column), inQuotes(column.text(row)),
                       column.type == ColumnType::Time ? "valid date" : "finite number");
}

} // namespace

std::vector<std::uint32_t> usableRows(const Table& table, const Roles& roles, RowSource source,
                                      std::vector<Diagnostic>& warnings) {
    std::vector<bool> skipped(table.rows);
    std::string firstCause;
    for (const CellNeed& need : cellNeedsOf(roles)) {
        const Column& column = table.columns[need.column];
        if ((need.mayLack || column.missing == 0) && column.min >= -need.limit && column.max <= need.limit)
            continue;
        std::size_t count = 0;
        std::size_t first = 0;
        for (std::size_t row = 0; row < table.rows; ++row) {
            const bool outOfRange = std::abs(column.numbers[row]) > need.limit;
            if (outOfRange && source == RowSource::File)
                throw DataError("{}: {} must lie between -{} and {}, but this is {}. Correct the cell.",
                                table.place(row, column), need.what, need.limit, need.limit,
                                column.text(row));
            if (skipped[row] || !(outOfRange || (std::isnan(column.numbers[row]) && !need.mayLack))) continue;
            skipped[row] = true;
            if (count++ == 0) first = row;
        }
        if (count == 0) continue;
        const std::string cause = causeOfGap(table, first, column);
        if (source == RowSource::File)
            warnings.emplace_back(
                fmt::format("{}; {} skipped for this column.", cause, counted(count, "row")));
        else if (source == RowSource::Live && firstCause.empty())
            warnings.emplace_back(fmt::format(
                "{}: {} is missing, unreadable or out of range. Such rows are skipped, and counted.",
                table.place(first, column), inQuotes(column.text(first))));
        if (firstCause.empty()) firstCause = cause;
    }
    std::vector<std::uint32_t> usable;
    for (std::uint32_t row = 0; row < table.rows; ++row)
        if (!skipped[row]) usable.push_back(row);
    if (usable.empty() && source == RowSource::File)
        throw DataError("{}, and no row is complete. Fill the cells in, or choose other columns.",
                        firstCause.empty() ? table.source : firstCause);
    return usable;
}

} // namespace riffle
