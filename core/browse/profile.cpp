#include "core/browse/profile.h"

#include "core/base/phrases.h"
#include "core/base/running_spread.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace riffle {
namespace {

/// The most columns of each kind. Beyond that, a table is too wide for its columns to be read.
constexpr std::size_t kMostProfiled = 100;

double atShare(std::span<const double> ascending, double share) {
    return ascending[static_cast<std::size_t>(std::lround(share * double(ascending.size() - 1)))];
}

/// Whole numbers stay whole, as a year or a count should.
std::string plainNumber(double value) {
    if (std::abs(value) >= 1'000) value = std::round(value);
    return value == std::floor(value) && std::abs(value) < 10'000 ? fmt::format("{}", value + 0.0)
                                                                  : rounded(value);
}

/// "38°N", with as many decimals as tell places that far apart from each other.
std::string degrees(double value, std::string_view sides, double kmApart) {
    return fmt::format("{:.{}f}°{}", std::abs(value),
                       kmApart > 200  ? 0
                       : kmApart > 20 ? 1
                                      : 2,
                       sides[value < 0 ? 1 : 0]);
}

/// For a column that most of the group lacks, and that `usualShare` of all rows have.
ProfileLine asGap(ProfileLine line, bool isWhole, double usualShare) {
    line.values = isWhole ? "missing" : "mostly missing";
    line.trait = "no " + line.name;
    line.contrast = usualShare;
    return line;
}

} // namespace

std::string shortCell(const Column& column, std::size_t row) {
    const std::string written = column.shownText(row);
    return written.size() > 8 && column.type == ColumnType::Number && !std::isnan(column.numbers[row])
               ? fmt::format("{:.6g}", column.numbers[row])
               : written;
}

Profiler::Profiler(const Dataset& data, const AlikeColumns& alike, std::span<const ItemId> all)
    : m_data(data), m_alike(alike), m_sampled(all.size()) {
    const AlikeColumns others = describingColumns(data.table(), data.roles());
    const auto both = [](std::vector<std::size_t> columns, const std::vector<std::size_t>& more) {
        for (const std::size_t column : more)
            if (std::ranges::count(columns, column) == 0) columns.push_back(column);
        columns.resize(std::min(columns.size(), kMostProfiled));
        return columns;
    };
    for (const std::size_t column : both(alike.numbers, others.numbers)) {
        NumberColumn& numbers =
            m_numbers.emplace_back(NumberColumn{column, missingCodeOf(data.table().columns[column])});
        numbers.values = sortedValues(numbers, all);
        RunningSpread spread;
        for (const double value : numbers.values) spread.add(value);
        numbers.deviation = spread.deviation();
    }
    for (const std::size_t column :
         both(both(alike.categories, alike.tags), both(others.categories, others.tags)))
        m_values.push_back({column, sharesIn(column, all)});
    if (const auto column = classColumn(data.table(), data.roles()))
        m_labels = {*column, sharesIn(*column, all)};
}

std::vector<double> Profiler::sortedValues(const NumberColumn& numbers, std::span<const ItemId> items) const {
    std::vector<double> values;
    for (const ItemId item : items)
        if (const double value = m_data.number(item, numbers.column);
            !std::isnan(value) && value != numbers.missingCode)
            values.push_back(value);
    std::sort(values.begin(), values.end());
    return values;
}

std::map<std::string, double, std::less<>> Profiler::sharesIn(std::size_t index,
                                                              std::span<const ItemId> items) const {
    const Column& column = m_data.table().columns[index];
    std::map<std::string, double, std::less<>> shares;
    for (const ItemId item : items) {
        const std::string cell = column.text(m_data.row(item));
        if (column.lacks(cell)) continue;
        std::vector<std::string_view> values =
            splitTags(cell, column.type == ColumnType::Tags ? column.tagStyle : TagStyle::Whole);
        sortUnique(values);
        for (const std::string_view value : values) shares[std::string(value)] += 1 / double(items.size());
    }
    return shares;
}

ProfileLine Profiler::lineOf(const NumberColumn& numbers, std::span<const ItemId> group) const {
    ProfileLine line{numbers.column, m_data.table().columns[numbers.column].name};
    const std::vector<double> own = sortedValues(numbers, group);
    const std::vector<double>& all = numbers.values;
    if (2 * own.size() < group.size() || all.empty())
        return asGap(line, own.empty(), double(all.size()) / double(m_sampled));
    const double median = atShare(own, 0.5);
    const std::string low = plainNumber(atShare(own, 0.1));
    const std::string high = plainNumber(atShare(own, 0.9));
    line.values =
        low == high ? plainNumber(median) : fmt::format("{} ({} to {})", plainNumber(median), low, high);

    // From -1 below all rows to 1 above them, with ties in the middle.
    const auto [from, to] = std::equal_range(all.begin(), all.end(), median);
    const double rank = double((from - all.begin()) + (to - all.begin())) / double(all.size()) - 1;
    const double deviations = std::abs(median - atShare(all, 0.5)) / std::max(numbers.deviation, 1e-300);
    line.contrast = std::abs(rank) * (1 + 0.1 * std::log1p(std::min(deviations, 100.0)));
    const Column& column = m_data.table().columns[numbers.column];
    const bool isSwitch =
        std::ranges::all_of(all, [&](double value) { return value == column.min || value == column.max; });
    line.trait = isSwitch || std::abs(rank) < 0.4
                     ? fmt::format("{} {}", line.name, plainNumber(median))
                     : fmt::format("{} {} ({})", rank > 0 ? "high" : "low", line.name, plainNumber(median));
    return line;
}

ProfileLine Profiler::lineOf(const ValueColumn& values, std::span<const ItemId> group) const {
    ProfileLine line{values.column, m_data.table().columns[values.column].name};
    const auto shares = sharesIn(values.column, group);
    std::vector<std::pair<std::string, double>> commonest(shares.begin(), shares.end());
    std::ranges::stable_sort(commonest, std::greater(), &std::pair<std::string, double>::second);
    for (const auto& [value, share] :
         std::span(commonest).first(std::min<std::size_t>(3, commonest.size()))) {
        if (share < 0.005 && !line.values.empty()) break;
        line.values +=
            (line.values.empty() ? "" : ", ") + value + (group.size() > 1 ? " (" + percent(share) + ')' : "");
    }
    const bool isLabel = m_labels && m_labels->column == values.column;
    if (isLabel && commonest.size() > 1)
        line.trait = fmt::format("mixed: {} {}, {}", line.name, commonest[0].first, commonest[1].first);
    const auto sumOf = [](const auto& parts) {
        return std::accumulate(parts.begin(), parts.end(), 0.0,
                               [](double sum, const auto& part) { return sum + part.second; });
    };
    if (std::ranges::count(m_alike.categories, values.column) > 0 && !isLabel && sumOf(shares) < 0.49)
        return asGap(line, shares.empty(), sumOf(values.shares));
    if (commonest.empty()) return line;
    const auto& [value, share] = commonest[0];
    const auto usual = values.shares.find(value);
    if (isLabel && share < 0.5) return line;
    line.contrast = share - (usual == values.shares.end() ? 0 : usual->second);
    if (share < 0.5) return line;
    line.trait = line.name + ' ' + value;
    if (isLabel) {
        if (!m_data.table().columns[values.column].isNumeric() && m_labels->shares.size() > 2)
            line.trait = value;
        if (share < 0.8) line.trait = "mostly " + line.trait;
    }
    return line;
}

std::string nameOfPlace(const Table& table, const AlikeColumns& alike, AlikeColumns::Place place) {
    if (alike.places.size() < 2) return {};
    const std::string& lat = table.columns[place.lat].name;
    std::string_view shared(lat.begin(), std::ranges::mismatch(lat, table.columns[place.lon].name).in1);
    if (shared.ends_with('l') || shared.ends_with('L')) shared.remove_suffix(1);
    shared = shared.substr(0, shared.find_last_not_of("_-. ") + 1);
    return (shared.empty() ? lat : std::string(shared)) + ' ';
}

ProfileLine Profiler::lineOf(AlikeColumns::Place place, std::span<const ItemId> group, ItemId centre) const {
    const auto placeAt = [&](ItemId item) {
        return Place{m_data.number(item, place.lat), m_data.number(item, place.lon)};
    };
    const std::vector<Column>& columns = m_data.table().columns;
    ProfileLine line{place.lat, columns[place.lat].name + ", " + columns[place.lon].name};
    const Place middle = placeAt(centre);
    std::vector<double> distances;
    for (const ItemId item : group)
        if (const double km = distance(Metric::GreatCircle, unitVector(middle), unitVector(placeAt(item)));
            !std::isnan(km))
            distances.push_back(km);
    if (distances.empty()) return line;
    std::sort(distances.begin(), distances.end());
    const double reach = atShare(distances, 0.8);
    const double apart = group.size() > 1 ? reach : 100;
    const std::string where =
        degrees(middle.lat, "NS", apart) + ' ' + degrees(std::remainder(middle.lon, 360), "EW", apart);
    line.values = reach > 0 ? fmt::format("four in five within {} km of {}", rounded(reach), where) : where;
    line.trait = nameOfPlace(m_data.table(), m_alike, place) + (reach > 0 ? "around " : "at ") + where;
    line.contrast = 0.5;
    return line;
}

std::vector<ProfileLine> Profiler::linesOf(std::span<const ItemId> group, ItemId centre) const {
    std::vector<ProfileLine> lines;
    for (const AlikeColumns::Place place : m_alike.places) lines.push_back(lineOf(place, group, centre));
    for (const NumberColumn& numbers : m_numbers) lines.push_back(lineOf(numbers, group));
    for (const ValueColumn& values : m_values) lines.push_back(lineOf(values, group));
    std::erase_if(lines, [](const ProfileLine& line) { return line.values.empty(); });

    const std::vector<std::size_t> compared = m_alike.all();
    const auto isCompared = [&](const ProfileLine& line) {
        return std::ranges::binary_search(compared, line.column);
    };
    std::erase_if(lines, [&](const ProfileLine& line) {
        return !isCompared(line) && holdsCategories(line.column) && line.contrast < 0.05;
    });
    for (ProfileLine& line : lines)
        if (!isCompared(line) || std::ranges::count(m_alike.tags, line.column) > 0) line.trait.clear();
    std::ranges::stable_sort(lines, std::greater(), [&](const ProfileLine& line) {
        return std::pair(isCompared(line), line.contrast);
    });
    return lines;
}

bool Profiler::holdsCategories(std::size_t column) const {
    return std::ranges::count(m_values, column, &ValueColumn::column) > 0 ||
           (m_labels && m_labels->column == column);
}

std::string Profiler::cellOf(ItemId item, std::size_t column) const {
    const auto numbers = std::ranges::find(m_numbers, column, &NumberColumn::column);
    if (numbers != m_numbers.end() && numbers->missingCode == m_data.number(item, column)) return {};
    const std::string cell = shortCell(m_data.table().columns[column], m_data.row(item));
    return m_data.table().columns[column].lacks(cell) ? std::string() : cell;
}

std::optional<ProfileLine> Profiler::labelsOf(std::span<const ItemId> group) const {
    return m_labels ? std::optional(lineOf(*m_labels, group)) : std::nullopt;
}

} // namespace riffle
