// The part of Dataset that continues one dataset of live input in the next.
#include "dataset.h"

#include "phrases.h"
#include "usable_rows.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace riffle {

std::shared_ptr<const Dataset> Dataset::beginLive(const std::shared_ptr<const Table>& warmUp,
                                                  const RoleChoices& choices, Step history) {
    if (choices.order == Order::Shuffled)
        throw UsageError("Live input is taken as it comes, and cannot be shuffled.");
    Dataset empty(warmUp, choices);
    empty.m_history = history;
    empty.m_items = ItemSlots();
    empty.m_fitted = 0;
    empty.m_skipped = empty.m_filled = 0;
    empty.m_warnings.clear();
    empty.m_tagNames.clear();
    if (!empty.m_roles.doubt.empty()) empty.m_warnings.push_back(empty.m_roles.doubt);

    auto first = std::make_shared<Dataset>(empty, *warmUp, Retention());
    first->m_fitted = first->size();
    first->m_fittedTags = first->m_tagNames.size();
    return first;
}

Dataset::Dataset(const Dataset& before, const Table& arrivals, const Retention& retention)
    : m_roles(before.m_roles), m_warnings(before.m_warnings), m_fit(before.m_fit), m_fitted(before.m_fitted),
      m_fittedTags(before.m_fittedTags), m_history(before.m_history),
      m_earliest(std::max(before.m_earliest, retention.earliest)), m_timeKind(before.m_timeKind),
      m_firstTime(before.m_firstTime), m_firstPlace(before.m_firstPlace), m_dimension(before.m_dimension),
      m_rmsDistance(before.m_rmsDistance), m_skipped(before.m_skipped), m_filled(before.m_filled),
      m_late(before.m_late) {
    m_warnings.insert(m_warnings.end(), arrivals.warnings.begin(), arrivals.warnings.end());
    const std::vector<std::size_t> added = usableArrivals(arrivals, m_roles, m_skipped > 0, m_warnings);
    m_skipped += arrivals.rows - added.size();

    const ItemId firstRecent = std::max(retention.firstRecent, before.m_items.firstRecent());
    std::vector<ItemId> older(m_fitted);
    std::iota(older.begin(), older.end(), 0);
    older.insert(older.end(), retention.older.begin(), retention.older.end());
    std::erase_if(older, [&](ItemId item) { return item >= firstRecent || !before.m_items.holds(item); });
    std::sort(older.begin(), older.end());
    older.erase(std::unique(older.begin(), older.end()), older.end());
    const ItemSlots kept(before.size(), firstRecent, older);
    m_items = ItemSlots(before.size() + static_cast<Step>(added.size()), firstRecent, std::move(older));

    joinTables(before, kept, arrivals, added);
    takeOver(before, kept);
    for (ItemId item = before.size(); item < size(); ++item) addPoint(item);
    buildSets(before.size(), {});
}

void Dataset::joinTables(const Dataset& before, const ItemSlots& kept, const Table& arrivals,
                         std::span<const std::size_t> added) {
    const Table& old = before.table();
    std::vector<std::size_t> keptRows;
    keptRows.reserve(kept.count());
    for (const ItemId item : kept) keptRows.push_back(before.row(item));

    Table table{
        .source = old.source, .rows = m_items.count(), .format = old.format, .encoding = old.encoding};
    for (std::size_t i = 0; i < old.columns.size(); ++i)
        table.columns.push_back(joined(old.columns[i], keptRows, arrivals.columns[i], added));
    for (const std::size_t row : keptRows) table.rowsInSource.push_back(old.rowNumber(row) - 1);
    for (const std::size_t row : added) table.rowsInSource.push_back(arrivals.rowNumber(row) - 1);

    for (std::size_t row = std::max<std::size_t>(1, kept.count()); m_roles.time && row < table.rows; ++row) {
        Column& times = table.columns[*m_roles.time];
        if (times.numbers[row] >= times.numbers[row - 1] || std::isnan(times.numbers[row - 1])) continue;
        if (!std::isnan(times.numbers[row]) && m_late++ == 0)
            m_warnings.push_back(fmt::format("{}: {} is earlier than a row before it. Live input cannot be "
                                             "sorted, so such rows take the latest time so far, and are "
                                             "counted.",
                                             table.place(row, times), inQuotes(times.text(row))));
        times.numbers[row] = times.numbers[row - 1];
    }
    m_rows.resize(table.rows);
    std::iota(m_rows.begin(), m_rows.end(), 0);
    m_table = std::make_shared<const Table>(std::move(table));
}

void Dataset::takeOver(const Dataset& before, const ItemSlots& kept) {
    m_points.reserve(m_items.count() * m_dimension);
    m_tagNames.resize(before.m_tagNames.size());
    for (const ItemId item : kept) {
        const auto append = [](auto& to, auto from) { to.insert(to.end(), from.begin(), from.end()); };
        append(m_points, before.point(item));
        append(m_tags, before.tags(item));
        append(m_tagValues, before.tagValues(item));
        m_tagStarts.push_back(m_tags.size());
    }
    // A tag that no item holds any more keeps no name, and its number goes to the next new one.
    for (const TagId tag : m_tags)
        if (m_tagNames[tag].empty()) m_tagNames[tag] = before.m_tagNames[tag];
}

void Dataset::addPoint(ItemId item) {
    if (m_roles.lat) {
        for (const double x : unitVector(place(item))) m_points.push_back(x);
        return;
    }
    for (std::size_t axis = 0; axis < m_dimension; ++axis) {
        const Axis& fit = (*m_fit)[axis];
        const double value = number(item, m_roles.features[axis]);
        if (std::isnan(value) && m_filled++ == 0 && !m_roles.keepsIncomplete)
            m_warnings.push_back(
                fmt::format("{}: there is no number, so {} is filled in. Such values are counted.",
                            m_table->place(row(item), m_table->columns[m_roles.features[axis]]),
                            m_roles.missing == MissingValues::Mean ? "the warm-up's mean" : "zero"));
        m_points.push_back(((std::isnan(value) ? fit.filling : value) - fit.origin) / fit.unit);
    }
}

} // namespace riffle
