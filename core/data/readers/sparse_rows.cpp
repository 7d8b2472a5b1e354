#include "core/data/readers/sparse_rows.h"

#include "core/base/phrases.h"
#include "core/base/ranges.h"

#include <fmt/format.h>

#include <cmath>

namespace riffle {

bool SparseRows::add(std::uint32_t index, double value) {
    const auto row = m_entries.begin() + static_cast<std::ptrdiff_t>(m_ends.empty() ? 0 : m_ends.back());
    if (m_unordered.empty() && row != m_entries.end() && index <= m_entries.back().index)
        std::for_each(row, m_entries.end(), [&](const Entry& entry) { m_unordered.insert(entry.index); });
    if (!m_unordered.empty() && !m_unordered.insert(index).second) return false;
    m_entries.push_back({index, value});
    return true;
}

void SparseRows::addTo(TableBuilder& builder, const std::function<std::string(std::uint32_t)>& nameOf) const {
    if (m_entries.empty()) return;
    auto used = mapped<std::uint32_t>(m_entries, [&](const Entry& entry) { return entry.index; });
    sortUnique(used);
    const auto gaps =
        std::ranges::count_if(m_entries, [](const Entry& entry) { return std::isnan(entry.value); });
    const bool binary = std::ranges::all_of(m_entries, [](const Entry& entry) {
        return entry.value == 1 || entry.value == 0 || std::isnan(entry.value);
    });
    const bool dense = !binary && (used.size() <= 32 || 4 * m_entries.size() >= used.size() * m_ends.size());

    if (!dense && gaps > 0)
        builder.warn(fmt::format(
            "sparse data has no place for a missing value, so it is left out like a zero ({} in all).",
            counted(gaps, "value")));
    const std::size_t first = builder.width();
    if (dense)
        builder.checkGrowth(m_entries.size() * sizeof(Entry), m_ends.size() * used.size() * sizeof(double),
                            "Nearly all of its rows are empty; remove them.");
    if (dense)
        for (const std::uint32_t index : used) builder.addLateColumn(nameOf(index));
    else
        builder.addLateColumn("features")
            .declare(ColumnType::Tags, binary ? TagStyle::Units : TagStyle::Valued);
    std::vector<double> values;
    std::string cell;
    std::size_t at = 0;
    for (const std::size_t end : m_ends) {
        values.assign(dense ? used.size() : 0, 0);
        cell.clear();
        for (; at < end; ++at) {
            const auto [index, value] = m_entries[at];
            if (dense) values[std::lower_bound(used.begin(), used.end(), index) - used.begin()] = value;
            if (dense || value == 0 || std::isnan(value)) continue;
            if (!cell.empty()) cell += kUnitSeparator;
            cell += binary ? nameOf(index) : fmt::format("{}:{}", nameOf(index), value);
        }
        for (std::size_t column = 0; column < values.size(); ++column)
            builder[first + column].append(values[column]);
        if (!dense) builder[first].append(std::string_view(cell));
    }
}

} // namespace riffle
