// The part of Dataset that continues one dataset of live input in the next.
#include "core/data/dataset.h"

#include "core/base/phrases.h"
#include "core/data/roles/usable_rows.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace riffle {

DatasetPtr Dataset::beginLive(const std::shared_ptr<const Table>& warmUp, const RoleChoices& choices,
                              Step history) {
    if (choices.order == Order::Shuffled)
        throw UsageError("Live input is taken as it comes, and cannot be shuffled.");
    Dataset empty(warmUp, choices);
    empty.needPoints();
    empty.m_history = history;
    empty.m_items = ItemSlots();
    empty.m_fitted = 0;
    empty.m_skipped = empty.m_filled = 0;
    empty.m_warnings.clear();
    empty.m_tagNames.clear();
    if (empty.m_roles.doubt) empty.m_warnings.push_back(*empty.m_roles.doubt);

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
      m_late(before.m_late), m_malformed(before.m_malformed + arrivals.malformed.size()) {
    m_warnings.insert(m_warnings.end(), arrivals.warnings.begin(), arrivals.warnings.end());
    const auto usable = usableRows(arrivals, m_roles,
                                   m_skipped > 0 ? RowSource::LiveAfterWarning : RowSource::Live, m_warnings);
    const std::vector<std::size_t> added(usable.begin(), usable.end());
    m_skipped += arrivals.rows - added.size();

    const ItemId firstRecent = std::max(retention.firstRecent, before.m_items.firstRecent());
    std::vector<ItemId> older(m_fitted);
    std::iota(older.begin(), older.end(), 0);
    older.insert(older.end(), retention.older.begin(), retention.older.end());
    std::erase_if(older, [&](ItemId item) { return item >= firstRecent || !before.m_items.holds(item); });
    sortUnique(older);
    const ItemSlots kept(before.size(), firstRecent, older);
    m_items = ItemSlots(before.size() + static_cast<Step>(added.size()), firstRecent, std::move(older));

    joinTables(before, kept, arrivals, added);
    takeOver(before, kept);
    addPoints(before.size(), {});
    buildSets(before.size(), {});
}

void Dataset::joinTables(const Dataset& before, const ItemSlots& kept, const Table& arrivals,
                         std::span<const std::size_t> added) {
    const Table& old = before.table();
    auto keptRows = mapped<std::size_t>(kept, [&](const ItemId item) { return before.row(item); });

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
            m_warnings.emplace_back(
                fmt::format("{}: {} is earlier than a row before it. Live input cannot be "
                            "sorted, so such rows take the latest time so far, and are "
                            "counted.",
                            table.place(row, times), inQuotes(times.text(row))));
        times.numbers.own()[row] = times.numbers[row - 1];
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

} // namespace riffle
