#include "dataset.h"

#include "cell_values.h"
#include "keyed_random.h"
#include "phrases.h"
#include "role_guessing.h"
#include "tokens.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace riffle {
namespace {

/// Beyond this, sums of squares overflow.
constexpr double kLargestFeature = 1e100;

TimeKind timeKindOf(const Column& column) {
    if (column.type == ColumnType::Number)
        return nameHasWord(column, {"year"}) ? TimeKind::Year : TimeKind::Number;
    const bool midnights = std::none_of(column.numbers.begin(), column.numbers.end(),
                                        [](double time) { return std::abs(std::fmod(time, 86'400)) > 0; });
    return midnights ? TimeKind::Date : TimeKind::DateAndTime;
}

void requireWithin(const Table& table, std::size_t index, double limit, std::string_view what) {
    const Column& column = table.columns[index];
    for (std::size_t row = 0; row < table.rows; ++row)
        if (std::abs(column.numbers[row]) > limit)
            throw DataError(
                fmt::format("{}: {} must lie between -{} and {}, but this is {}. Correct the cell.",
                            table.place(row, column), what, limit, limit, column.text(row)));
}

} // namespace

Dataset::Dataset(std::shared_ptr<const Table> table, const RoleChoices& choices, const Progress& progress)
    : m_table(std::move(table)), m_roles(resolveRoles(*m_table, choices)), m_warnings(m_table->warnings) {
    chooseRows();
    if (m_roles.lat)
        buildPlaces();
    else
        buildFeatures(progress.part(0, 0.3));
    buildSets(progress.part(0.3, 1));
}

void Dataset::chooseRows() {
    std::vector<std::size_t> needed = m_roles.features;
    for (const auto& column : {m_roles.lat, m_roles.lon, m_roles.time})
        if (column) needed.push_back(*column);

    std::vector<bool> skipped(m_table->rows);
    std::string firstCause;
    for (const std::size_t index : needed) {
        const Column& column = m_table->columns[index];
        std::size_t count = 0;
        std::size_t first = 0;
        for (std::size_t row = 0; column.missing > 0 && row < m_table->rows; ++row) {
            if (!std::isnan(column.numbers[row]) || skipped[row]) continue;
            skipped[row] = true;
            if (count++ == 0) first = row;
        }
        if (count == 0) continue;
        const std::string cause =
            fmt::format("{}: {} is not a {}", m_table->place(first, column), inQuotes(column.text(first)),
                        column.type == ColumnType::Time ? "valid ISO date" : "finite number");
        m_warnings.push_back(fmt::format("{}; {} skipped for this column.", cause, counted(count, "row")));
        if (firstCause.empty()) firstCause = cause;
    }
    for (std::uint32_t row = 0; row < m_table->rows; ++row)
        if (!skipped[row]) m_rows.push_back(row);
    if (m_rows.empty())
        throw DataError(fmt::format("{}, and no row is complete. Fill the cells in, or choose other columns.",
                                    firstCause.empty() ? m_table->source : firstCause));

    if (!m_roles.time) return;
    const Column& times = m_table->columns[*m_roles.time];
    m_timeKind = timeKindOf(times);
    std::stable_sort(m_rows.begin(), m_rows.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return times.numbers[a] < times.numbers[b]; });
}

void Dataset::buildPlaces() {
    requireWithin(*m_table, *m_roles.lat, 90, "a latitude");
    requireWithin(*m_table, *m_roles.lon, 360, "a longitude");
    m_dimension = 3;
    m_points.reserve(size() * m_dimension);
    for (ItemId item = 0; item < size(); ++item)
        for (const double x : unitVector({number(item, *m_roles.lat), number(item, *m_roles.lon)}))
            m_points.push_back(x);

    std::vector<std::size_t> nowhere;
    for (ItemId item = 0; item < size(); ++item)
        if (number(item, *m_roles.lat) == 0 && number(item, *m_roles.lon) == 0) nowhere.push_back(row(item));
    if (nowhere.size() > 1)
        m_warnings.push_back(fmt::format("{}: 0°, 0° is taken as a place, though it often means an unknown "
                                         "one ({} in all). Empty such cells to skip their rows.",
                                         m_table->place(nowhere.front(), m_table->columns[*m_roles.lat]),
                                         counted(nowhere.size(), "row")));

    // Arcs have no closed form, as straight distances do.
    constexpr int pairs = 20'000;
    KeyedRandom random(0, Purpose::DistanceSample);
    double sum = 0;
    for (int pair = 0; pair < pairs; ++pair) {
        const auto a = point(static_cast<ItemId>(random.below(size())));
        sum += squaredDistance(Metric::GreatCircle, a, point(static_cast<ItemId>(random.below(size()))));
    }
    m_rmsDistance = std::sqrt(sum / pairs);
}

void Dataset::buildFeatures(const Progress& progress) {
    m_dimension = m_roles.features.size();
    m_points.resize(size() * m_dimension);
    std::vector<double> values(size());
    double totalVariance = 0;
    for (std::size_t axis = 0; axis < m_dimension; ++axis) {
        progress.report(double(axis) / m_dimension);
        requireWithin(*m_table, m_roles.features[axis], kLargestFeature, "a feature");
        double mean = 0;
        for (ItemId item = 0; item < size(); ++item)
            mean += values[item] = number(item, m_roles.features[axis]);
        mean /= size();
        const auto [low, high] = std::minmax_element(values.begin(), values.end());
        double variance = 0;
        if (*low < *high)
            for (const double value : values) variance += (value - mean) * (value - mean) / size();

        double origin = 0;
        double unit = 1;
        if (m_roles.scale == Scale::Standard) std::tie(origin, unit) = std::pair(mean, std::sqrt(variance));
        if (m_roles.scale == Scale::MinMax) std::tie(origin, unit) = std::pair(*low, *high - *low);
        if (unit == 0) unit = 1;
        for (ItemId item = 0; item < size(); ++item)
            m_points[item * m_dimension + axis] = (values[item] - origin) / unit;
        totalVariance += variance / unit / unit;
    }
    m_rmsDistance = std::sqrt(2 * totalVariance);
}

void Dataset::buildSets(const Progress& progress) {
    absl::flat_hash_map<std::string, TagId> ids;
    const auto add = [&](std::string_view tag) {
        const auto [entry, isNew] = ids.try_emplace(std::string(tag), static_cast<TagId>(m_tagNames.size()));
        if (isNew) m_tagNames.emplace_back(tag);
        m_tags.push_back(entry->second);
    };
    m_tagStarts.reserve(size() + 1);
    m_tagStarts.push_back(0);
    for (ItemId item = 0; item < size(); ++item) {
        if (item % 2048 == 0) progress.report(double(item) / size());
        for (const std::size_t index : m_roles.tags) {
            const Column& column = m_table->columns[index];
            const std::string cell = column.text(row(item));
            if (isMissing(cell)) continue;
            for (const std::string_view tag : splitTags(cell, column.tagStyle)) add(tag);
        }
        if (m_roles.text)
            if (const std::string cell = m_table->columns[*m_roles.text].text(row(item)); !isMissing(cell))
                for (const std::string& word : contentWords(cell)) add(word);
        const auto first = m_tags.begin() + static_cast<std::ptrdiff_t>(m_tagStarts.back());
        std::sort(first, m_tags.end());
        m_tags.erase(std::unique(first, m_tags.end()), m_tags.end());
        m_tagStarts.push_back(m_tags.size());
    }
}

} // namespace riffle
