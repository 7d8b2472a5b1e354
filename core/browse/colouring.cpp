#include "core/browse/colouring.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"

#include <fmt/format.h>

#include <cmath>
#include <unordered_map>

namespace riffle {
namespace {

Colouring byNumbers(const Dataset& data, std::size_t index) {
    const Column& column = data.table().columns[index];
    std::vector<double> sorted;
    for (const ItemId item : data.items())
        if (!std::isnan(data.number(item, index))) sorted.push_back(data.number(item, index));
    std::sort(sorted.begin(), sorted.end());
    std::vector<double> starts;
    std::unique_copy(sorted.begin(), sorted.end(), std::back_inserter(starts));

    constexpr std::size_t ranges = 6;
    Colouring colouring{column.name, starts.size() > Colouring::kMostClasses};
    if (colouring.ordered) {
        starts.clear();
        for (std::size_t i = 0; i < ranges; ++i) starts.push_back(sorted[i * sorted.size() / ranges]);
        starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
        if (starts.size() == 1) starts.push_back(*std::upper_bound(sorted.begin(), sorted.end(), starts[0]));
    }
    for (const double start : starts) {
        const std::string value = column.type == ColumnType::Time
                                      ? formatDate(start, column.max - column.min < 7 * 86'400)
                                      : fmt::format("{:.6g}", start);
        colouring.labels.push_back(colouring.ordered ? "from " + value : value);
    }
    for (const ItemId item : data.items()) {
        const double value = data.number(item, index);
        const auto above = std::upper_bound(starts.begin(), starts.end(), value) - starts.begin();
        colouring.classes.push_back(std::isnan(value) ? Colouring::kRest
                                                      : static_cast<std::uint8_t>(above - 1));
    }
    return colouring;
}

Colouring byValues(const Dataset& data, const Column& column, const Progress& progress) {
    const auto valuesOf = [&](ItemId item) {
        if (item % 4'096 == 0) progress.report(0);
        return valuesIn(column, data.row(item));
    };
    std::unordered_map<std::string_view, std::size_t> counts;
    for (const ItemId item : data.items())
        for (const std::string_view value : valuesOf(item)) ++counts[value];
    std::vector<std::pair<std::string_view, std::size_t>> commonest(
        std::min(counts.size(), Colouring::kMostClasses));
    std::partial_sort_copy(counts.begin(), counts.end(), commonest.begin(), commonest.end(),
                           [](const auto& a, const auto& b) {
                               return a.second != b.second ? a.second > b.second : a.first < b.first;
                           });

    Colouring colouring{column.name};
    for (const auto& [value, count] : commonest) colouring.labels.emplace_back(value);
    for (const ItemId item : data.items()) {
        const auto values = valuesOf(item);
        const auto found = std::find_first_of(colouring.labels.begin(), colouring.labels.end(),
                                              values.begin(), values.end());
        colouring.classes.push_back(found == colouring.labels.end()
                                        ? Colouring::kRest
                                        : static_cast<std::uint8_t>(found - colouring.labels.begin()));
    }
    if (counts.size() > commonest.size())
        colouring.restLabel = counted(counts.size() - commonest.size(), "other");
    return colouring;
}

} // namespace

Colouring colouringBy(const Dataset& data, std::size_t column, const Progress& progress) {
    const Column& cells = data.table().columns[column];
    Colouring colouring = cells.isNumeric() ? byNumbers(data, column) : byValues(data, cells, progress);
    colouring.items = data.items();
    if (!contains(colouring.classes, Colouring::kRest))
        colouring.restLabel.clear();
    else if (colouring.restLabel.empty())
        colouring.restLabel = "missing";
    return colouring;
}

} // namespace riffle
