#pragma once

#include "core/stream/algorithm.h"

namespace riffle {

/// A random number between 0 and 1 for each item. A sample is the live items with the lowest.
double exemplarKey(std::uint64_t seed, ItemId item);

/// A uniform sample of m live items under any forgetting model: priority sampling (Babcock, Datar and
/// Motwani, 2002) for items with ends of their own. An item is kept until m others outlive it with lower
/// keys, so about m (1 + ln(alive / m)) are held; without forgetting, m. Under decay an item ends with its
/// first drawn life.
class LiveSample {
public:
    enum class Admission {
        Member,
        /// It may be drawn once others have ended.
        Reserve,
        Refused,
    };

    LiveSample(std::size_t size, std::uint64_t seed) : m_size(size), m_seed(seed) {}

    static Moment endOf(const Item& item) { return item.deaths[0]; }

    /// The verdict is by the last draw.
    Admission add(const Item& item);
    /// The sample as it is then, by ascending id.
    std::vector<HeldItem> draw(Moment now);

    std::size_t size() const { return m_size; }
    /// The highest key of the last draw, or 1 if it was not full.
    double bar() const { return m_bar; }
    /// The live items at or under the bar, ascending.
    std::vector<ItemId> members(Moment now) const;
    /// Its items ascend.
    Footprint footprint() const;

private:
    struct Entry {
        double key = 0;
        Moment end = 0;
        HeldItem item;
    };

    void prune(Moment now);

    std::size_t m_size;
    std::uint64_t m_seed;
    /// By ascending id.
    std::vector<Entry> m_entries;
    std::size_t m_prunedTo = 0;
    double m_bar = 1;
    /// Until then, all of the last draw are alive.
    Moment m_barHoldsUntil = kNever;
};

} // namespace riffle
