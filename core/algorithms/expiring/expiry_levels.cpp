#include "core/algorithms/expiring/expiry_levels.h"

#include "core/base/keyed_random.h"

#include <algorithm>
#include <functional>

namespace riffle {

void ExpiryLevels::appendTo(std::size_t level, Moment end) {
    m_levels[level].ends.push_back(end);
    m_levels[level].soonest = std::min(m_levels[level].soonest, end);
    ++m_entries;
}

void ExpiryLevels::compact(std::size_t level, std::size_t keep) {
    constexpr std::size_t mostExamples = 8;
    if (level + 1 == m_levels.size()) m_levels.emplace_back();
    std::vector<Moment>& ends = m_levels[level].ends;
    // What the last compaction spared is still in order. Where none is spared, a merge would only allocate.
    const auto unsorted =
        keep == 0 ? ends.begin() : std::is_sorted_until(ends.begin(), ends.end(), std::greater<>());
    std::sort(unsorted, ends.end(), std::greater<>());
    std::inplace_merge(ends.begin(), unsorted, ends.end(), std::greater<>());
    keep += (ends.size() - keep) % 2;
    m_latestCompacted = std::max(m_latestCompacted, ends[keep]);
    m_soonestCompacted = std::min(m_soonestCompacted, ends.back());

    const std::size_t coin = KeyedRandom(m_seed, Purpose::Compaction, m_tosses++, m_number).bits() & 1;
    m_toss.level = level;
    m_toss.keptLater = coin == 0;
    m_toss.pairs = (ends.size() - keep) / 2;
    m_toss.examples.clear();
    for (std::size_t pair = keep; pair < ends.size(); pair += 2) {
        appendTo(level + 1, ends[pair + coin]);
        if (m_toss.examples.size() < mostExamples)
            m_toss.examples.emplace_back(ends[pair + 1 - coin], ends[pair + coin]);
    }
    m_entries -= ends.size() - keep;
    ends.resize(keep);
    m_levels[level].soonest = ends.empty() ? kNever : ends.back();
    ++m_levels[level].compactions;
}

void ExpiryLevels::purge(std::size_t level, Moment now) {
    Level& purged = m_levels[level];
    if (now < purged.soonest) return;
    m_entries -= std::erase_if(purged.ends, [&](Moment end) { return end <= now; });
    purged.soonest = purged.ends.empty() ? kNever : *std::min_element(purged.ends.begin(), purged.ends.end());
}

double ExpiryLevels::count(Moment at) const {
    std::uint64_t count = 0;
    for (std::size_t level = 0; level < m_levels.size(); ++level) {
        const std::vector<Moment>& ends = m_levels[level].ends;
        count += static_cast<std::uint64_t>(std::ranges::count_if(ends, [&](Moment end) { return end > at; }))
                 << level;
    }
    return static_cast<double>(count);
}

} // namespace riffle
