#pragma once

#include "core/stream/moments.h"

#include <vector>

namespace riffle {

/// Expiry times in levels, where an entry of level h stands for 2^h items. A compaction moves a count by 0,
/// or up or down by 2^h with equal chance, so counts are unbiased.
class ExpiryLevels {
public:
    struct Level {
        std::vector<Moment> ends;
        std::uint64_t compactions = 0;
        /// No entry ends before it.
        Moment soonest = kNever;
    };
    /// The latest compaction, to be shown.
    struct Toss {
        std::size_t level = 0;
        bool keptLater = false;
        std::size_t pairs = 0;
        /// A few pairs: the end that was dropped, and the one that went up.
        std::vector<std::pair<Moment, Moment>> examples;
    };

    /// Those that share a seed toss independent coins if their numbers differ.
    ExpiryLevels(std::uint64_t seed, std::uint64_t number) : m_seed(seed), m_number(number) {}

    void append(Moment end) { appendTo(0, end); }
    /// Spares the `keep` latest ends, and one more if the rest is odd. Of the rest, every other one goes up.
    void compact(std::size_t level, std::size_t keep);
    /// Changes no count for that moment or a later one.
    void purge(std::size_t level, Moment now);

    double count(Moment at) const;
    /// No compaction had ends on both sides of that moment.
    bool isExact(Moment at) const { return at >= m_latestCompacted || at < m_soonestCompacted; }

    std::size_t height() const { return m_levels.size(); }
    const Level& operator[](std::size_t level) const { return m_levels[level]; }
    std::size_t entries() const { return m_entries; }
    std::size_t heapBytes() const { return m_levels.size() * sizeof(Level) + m_entries * sizeof(Moment); }
    const Toss& lastToss() const { return m_toss; }
    std::uint64_t tosses() const { return m_tosses; }

private:
    void appendTo(std::size_t level, Moment end);

    std::uint64_t m_seed;
    std::uint64_t m_number;
    std::vector<Level> m_levels{1};
    std::size_t m_entries = 0;
    std::uint64_t m_tosses = 0;
    Moment m_soonestCompacted = kNever;
    Moment m_latestCompacted = -kNever;
    Toss m_toss;
};

} // namespace riffle
