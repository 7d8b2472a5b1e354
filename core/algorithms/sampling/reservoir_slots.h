#pragma once

#include "core/base/keyed_random.h"
#include "core/stream/pick_tracker.h"

namespace riffle {

/// Independent reservoirs over the same items: Vitter, "Random Sampling with a Reservoir", 1985.
/// Each keeps its slots in random order, so that every prefix of them is a uniform sample too.
class ReservoirSlots {
public:
    /// What an item did to the first copy that kept it. If none did, `slot` is the last copy's draw.
    struct Change {
        std::size_t keptBy = 0;
        std::size_t copy = 0;
        std::uint64_t slot = 0;
        std::optional<ItemId> evicted;
    };

    explicit ReservoirSlots(std::size_t capacity, std::size_t copies = 1)
        : m_capacity(capacity), m_copies(copies) {}

    Change add(const Item& item, const PickTracker& tracker, KeyedRandom random);
    void show(const Item& later, const PickTracker& tracker);
    void clear();

    std::uint64_t seen() const { return m_seen; }
    std::size_t capacity() const { return m_capacity; }
    std::size_t copies() const { return m_copies; }
    /// Slots in use, in each copy.
    std::size_t filled() const { return std::min<std::uint64_t>(m_seen, m_capacity); }
    const Pick& at(std::size_t slot, std::size_t copy) const { return m_picks[slot * m_copies + copy]; }
    const std::vector<Pick>& picks() const { return m_picks; }

private:
    std::size_t m_capacity;
    std::size_t m_copies;
    std::uint64_t m_seen = 0;
    std::vector<Pick> m_picks;
};

} // namespace riffle
