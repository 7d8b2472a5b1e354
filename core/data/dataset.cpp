#include "core/data/dataset.h"

#include "core/base/keyed_random.h"
#include "core/base/phrases.h"
#include "core/data/roles/usable_rows.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_names.h"
#include "core/data/table/date_columns.h"
#include "core/data/table/tokens.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include "core/base/parallel.h"
#include <absl/container/inlined_vector.h>
#include <algorithm>
#include <numeric>

namespace riffle {
namespace {

constexpr std::size_t kManyFeatures = 256;

TimeKind timeKindOf(const Column& column) {
    if (column.type == ColumnType::Number)
        return nameHasWord(column, {"year"}) ||
                       (nameHasWord(column, {"date"}) && column.min >= 1'000 && column.max < 3'000)
                   ? TimeKind::Year
                   : TimeKind::Number;
    return hasTimesOfDay(column) ? TimeKind::DateAndTime : TimeKind::Date;
}

} // namespace

Dataset::Dataset(std::shared_ptr<const Table> table, const RoleChoices& choices, const Progress& progress)
    : m_table(std::move(table)), m_roles(resolveRoles(*m_table, choices)), m_warnings(m_table->warnings),
      m_fit(std::make_shared<std::vector<Axis>>()) {
    if (m_roles.doubt) m_warnings.push_back(*m_roles.doubt);
    m_rows = usableRows(*m_table, m_roles, RowSource::File, m_warnings);
    m_fitted = static_cast<Step>(m_rows.size());
    m_items = ItemSlots(m_fitted);
    m_skipped = m_table->rows - m_fitted;
    orderRows();
    if (m_roles.lat) {
        buildPlaces();
    } else if (m_dimension = m_roles.features.size();
               m_roles.keepsIncomplete || m_dimension >= kManyFeatures) {
        m_pointsDue = std::make_shared<PointsDue>();
        countGaps(0);
    } else {
        fitFeatures(progress.part(0, 0.15));
        addPoints(0, progress.part(0.15, 0.3));
    }
    buildSets(0, progress.part(0.3, 1));
    m_fittedTags = m_tagNames.size();
}

bool Dataset::hasTagValues() const {
    return std::ranges::any_of(m_roles.tags, [&](std::size_t index) {
        return m_table->columns[index].tagStyle == TagStyle::Valued;
    });
}

void Dataset::orderRows() {
    if (m_roles.shuffleSeed) {
        KeyedRandom random(*m_roles.shuffleSeed, Purpose::Shuffle);
        for (std::size_t last = m_rows.size(); last > 1; --last)
            std::swap(m_rows[last - 1], m_rows[random.below(last)]);
    }
    if (!m_roles.time) return;
    const Column& times = m_table->columns[*m_roles.time];
    m_timeKind = timeKindOf(times);
    m_firstTime = times.missing < m_table->rows ? times.min : 0;
    const auto dated = std::stable_partition(
        m_rows.begin(), m_rows.end(), [&](std::uint32_t row) { return std::isnan(times.numbers[row]); });
    if (dated != m_rows.begin())
        m_warnings.emplace_back(fmt::format("{}: there is no time, so the row comes first ({} in all).",
                                            m_table->place(m_rows.front(), times),
                                            counted(dated - m_rows.begin(), "row")));
    std::stable_sort(dated, m_rows.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return times.numbers[a] < times.numbers[b]; });
}

Place Dataset::place(ItemId item) const {
    const Place place{number(item, *m_roles.lat), number(item, *m_roles.lon)};
    return std::isnan(place.lat + place.lon) ? m_firstPlace : place;
}

void Dataset::buildPlaces() {
    m_dimension = 3;

    std::vector<std::size_t> unplaced;
    for (ItemId item = size(); item-- > 0;) {
        if (std::isnan(number(item, *m_roles.lat) + number(item, *m_roles.lon)))
            unplaced.push_back(row(item));
        else
            m_firstPlace = place(item);
    }
    if (!unplaced.empty())
        m_warnings.emplace_back(
            fmt::format("{}: there is no place, so the row is drawn on the first that has one ({} in all).",
                        m_table->place(unplaced.back(), m_table->columns[*m_roles.lat]),
                        counted(unplaced.size(), "row")));
    addPoints(0, {});

    std::vector<std::size_t> nowhere;
    for (ItemId item = 0; item < size(); ++item)
        if (number(item, *m_roles.lat) == 0 && number(item, *m_roles.lon) == 0) nowhere.push_back(row(item));
    if (nowhere.size() > 1)
        m_warnings.emplace_back(fmt::format(
            "{}: 0°, 0° is taken as a place, though it often means an unknown "
            "one ({} in all). Empty such cells to skip their rows.",
            m_table->place(nowhere.front(), m_table->columns[*m_roles.lat]), counted(nowhere.size(), "row")));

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

void Dataset::preparePoints(const Progress& progress) const {
    if (!m_pointsDue || m_pointsDue->isDone.load(std::memory_order_acquire)) return;
    const std::scoped_lock lock(m_pointsDue->mutex);
    if (m_pointsDue->isDone) return;
    m_fit->clear(); // of a cancelled try
    fitFeatures(progress.part(0, 0.7));
    scaleFeatures(0, progress.part(0.7, 1));
    m_pointsDue->isDone = true;
}

void Dataset::fitFeatures(const Progress& progress) const {
    std::vector<double> values(size());
    double totalVariance = 0;
    for (const std::size_t column : m_roles.features) {
        progress.report(double(m_fit->size()) / m_dimension);
        double sum = 0;
        std::size_t known = 0;
        for (ItemId item = 0; item < size(); ++item) {
            if (std::isnan(values[item] = number(item, column))) continue;
            sum += values[item];
            ++known;
        }
        Axis axis{.filling = m_roles.missing == MissingValues::Zero || known == 0 ? 0 : sum / known};
        std::ranges::replace_if(
            values, [](double value) { return std::isnan(value); }, axis.filling);

        const double mean = std::accumulate(values.begin(), values.end(), 0.0) / size();
        const auto [low, high] = std::ranges::minmax(values);
        double variance = 0;
        if (low < high)
            for (const double value : values) variance += (value - mean) * (value - mean) / size();
        if (m_roles.scale == Scale::Standard) axis = {mean, std::sqrt(variance), axis.filling};
        if (m_roles.scale == Scale::MinMax) axis = {low, high - low, axis.filling};
        if (axis.unit == 0) axis.unit = 1;
        m_fit->push_back(axis);
        totalVariance += variance / axis.unit / axis.unit;
    }
    m_rmsDistance = std::sqrt(2 * totalVariance);
}

void Dataset::addPoints(ItemId from, const Progress& progress) {
    for (ItemId item = from; m_roles.lat && item < size(); ++item)
        for (const double x : unitVector(place(item))) m_points.push_back(x);
    scaleFeatures(from, progress);
    countGaps(from);
}

void Dataset::scaleFeatures(ItemId from, const Progress& progress) const {
    m_points.resize(m_items.count() * m_dimension);
    inParallel(size() - from, progress, [&](std::size_t first, std::size_t last) {
        for (auto item = static_cast<ItemId>(from + first); item < from + last; ++item) {
            for (std::size_t axis = 0; axis < m_fit->size(); ++axis) {
                const auto [origin, unit, filling] = (*m_fit)[axis];
                const double value = number(item, m_roles.features[axis]);
                m_points[m_items.slotOf(item) * m_dimension + axis] =
                    ((std::isnan(value) ? filling : value) - origin) / unit;
            }
        }
    });
}

void Dataset::countGaps(ItemId from) {
    if (m_roles.lat) return;
    std::string firstGap;
    for (const std::size_t index : m_roles.features) {
        const Column& column = m_table->columns[index];
        for (ItemId item = from; column.missing > 0 && item < size(); ++item)
            if (std::isnan(number(item, index)) && m_filled++ == 0)
                firstGap = m_table->place(row(item), column);
    }
    if (firstGap.empty() || m_roles.keepsIncomplete) return;
    const char* mean = isLive() ? "the warm-up's mean" : "the column's mean";
    m_warnings.emplace_back(
        fmt::format("{}: there is no number, so {} is filled in{}.", firstGap,
                    m_roles.missing == MissingValues::Mean ? mean : "zero",
                    isLive() ? ". Such values are counted" : " (" + counted(m_filled, "value") + " in all)"));
}

void Dataset::buildSets(ItemId from, const Progress& progress) {
    absl::flat_hash_map<std::string, TagId> ids;
    std::vector<TagId> unused;
    for (TagId tag = 0; tag < m_tagNames.size(); ++tag) {
        if (m_tagNames[tag].empty())
            unused.push_back(tag);
        else
            ids.emplace(m_tagNames[tag], tag);
    }
    const bool valued = hasTagValues();
    std::vector<std::pair<TagId, double>> own;
    const auto idOf = [&](std::string_view tag) {
        const auto [entry, isNew] = ids.try_emplace(std::string(tag), static_cast<TagId>(m_tagNames.size()));
        if (isNew && unused.empty()) {
            m_tagNames.emplace_back(tag);
        } else if (isNew) {
            m_tagNames[entry->second = unused.back()] = tag;
            unused.pop_back();
        }
        return entry->second;
    };
    const auto add = [&](std::string_view tag, double value) {
        own.emplace_back(idOf(tag), std::clamp(value, -kLargestFeature, kLargestFeature));
    };
    // The words of each spelling seen so far, as most come again.
    absl::flat_hash_map<std::string, absl::InlinedVector<TagId, 1>> spellings;
    const auto addWords = [&](std::string_view text) {
        while (!text.empty()) {
            const std::string_view written = takeWord(text);
            auto known = spellings.find(absl::string_view(written.data(), written.size()));
            if (known == spellings.end()) {
                known = spellings.try_emplace(std::string(written)).first;
                for (const std::string& word : contentWords(written)) known->second.push_back(idOf(word));
            }
            for (const TagId word : known->second) own.emplace_back(word, 1);
        }
    };
    m_tagStarts.reserve(m_items.count() + 1);
    for (ItemId item = from; item < size(); ++item) {
        if (item % 2048 == 0) progress.report(double(item) / size());
        for (const std::size_t index : m_roles.tags) {
            const Column& column = m_table->columns[index];
            const std::string cell = column.text(row(item));
            if (column.lacks(cell)) continue;
            for (const std::string_view tag : splitTags(cell, column.tagStyle)) {
                const std::size_t colon =
                    column.tagStyle == TagStyle::Valued ? tag.rfind(':') : std::string_view::npos;
                add(m_roles.tagName(column, tag.substr(0, colon)),
                    colon == std::string_view::npos ? 1 : parseNumber(tag.substr(colon + 1)).value_or(1));
            }
        }
        if (m_roles.text)
            if (const std::string cell = m_table->columns[*m_roles.text].text(row(item));
                !m_table->columns[*m_roles.text].lacks(cell))
                addWords(cell);
        std::sort(own.begin(), own.end());
        for (const auto& [tag, value] : own) {
            if (m_tags.size() > m_tagStarts.back() && m_tags.back() == tag) continue;
            m_tags.push_back(tag);
            if (valued) m_tagValues.push_back(value);
        }
        own.clear();
        m_tagStarts.push_back(m_tags.size());
    }
}

} // namespace riffle
