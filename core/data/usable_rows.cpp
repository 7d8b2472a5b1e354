#include "usable_rows.h"

#include "errors.h"
#include "phrases.h"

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

    bool isMetBy(double value) const { return std::isnan(value) ? mayLack : std::abs(value) <= limit; }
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

void requireInRange(const Table& table, const CellNeed& need) {
    const Column& column = table.columns[need.column];
    if (column.min >= -need.limit && column.max <= need.limit) return;
    for (std::size_t row = 0; row < table.rows; ++row)
        if (std::abs(column.numbers[row]) > need.limit)
            throw DataError(
                fmt::format("{}: {} must lie between -{} and {}, but this is {}. Correct the cell.",
                            table.place(row, column), need.what, need.limit, need.limit, column.text(row)));
}

} // namespace

std::vector<std::uint32_t> usableRowsOfFile(const Table& table, const Roles& roles,
                                            std::vector<std::string>& warnings) {
    const std::vector<CellNeed> needs = cellNeedsOf(roles);
    std::vector<bool> skipped(table.rows);
    std::string firstCause;
    for (const CellNeed& need : needs) {
        const Column& column = table.columns[need.column];
        if (need.mayLack || column.missing == 0) continue;
        std::size_t count = 0;
        std::size_t first = 0;
        for (std::size_t row = 0; row < table.rows; ++row) {
            if (!std::isnan(column.numbers[row]) || skipped[row]) continue;
            skipped[row] = true;
            if (count++ == 0) first = row;
        }
        if (count == 0) continue;
        const std::string cause = causeOfGap(table, first, column);
        warnings.push_back(fmt::format("{}; {} skipped for this column.", cause, counted(count, "row")));
        if (firstCause.empty()) firstCause = cause;
    }
    std::vector<std::uint32_t> usable;
    for (std::uint32_t row = 0; row < table.rows; ++row)
        if (!skipped[row]) usable.push_back(row);
    if (usable.empty())
        throw DataError(fmt::format("{}, and no row is complete. Fill the cells in, or choose other columns.",
                                    firstCause.empty() ? table.source : firstCause));
    for (const CellNeed& need : needs) requireInRange(table, need);
    return usable;
}

std::vector<std::size_t> usableArrivals(const Table& arrivals, const Roles& roles, bool skippedBefore,
                                        std::vector<std::string>& warnings) {
    const std::vector<CellNeed> needs = cellNeedsOf(roles);
    std::vector<std::size_t> usable;
    for (std::size_t row = 0; row < arrivals.rows; ++row) {
        const auto unmet = std::find_if(needs.begin(), needs.end(), [&](const CellNeed& need) {
            return !need.isMetBy(arrivals.columns[need.column].numbers[row]);
        });
        if (unmet == needs.end()) {
            usable.push_back(row);
        } else if (!skippedBefore && usable.size() == row) {
            const Column& column = arrivals.columns[unmet->column];
            warnings.push_back(fmt::format("{}: {} is missing, unreadable or out of range. Such rows are "
                                           "skipped, and counted.",
                                           arrivals.place(row, column), inQuotes(column.text(row))));
        }
    }
    return usable;
}

} // namespace riffle
