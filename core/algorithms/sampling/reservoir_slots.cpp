#include "core/algorithms/sampling/reservoir_slots.h"

namespace riffle {

ReservoirSlots::Change ReservoirSlots::add(const Item& item, const PickTracker& tracker, KeyedRandom random) {
    const bool grows = ++m_seen <= m_capacity;
    Change change;
    for (std::uint32_t copy = 0; copy < m_copies; ++copy) {
        const std::uint64_t slot = random.below(m_seen);
        if (change.keptBy == 0) change.slot = slot;
        if (slot >= m_capacity) continue;
        const std::size_t place = slot * m_copies + copy;
        if (change.keptBy++ == 0) {
            change.copy = copy;
            if (!grows) change.evicted = m_picks[place].item;
        }
        if (grows) {
            m_picks.push_back(tracker.pick(item, copy));
            std::swap(m_picks[place], m_picks.back());
        } else {
            m_picks[place] = tracker.pick(item, copy);
        }
    }
    return change;
}

void ReservoirSlots::show(const Item& later, const PickTracker& tracker) {
    if (tracker.isOn())
        for (Pick& pick : m_picks) tracker.show(later, pick);
}

void ReservoirSlots::clear() {
    m_seen = 0;
    m_picks.clear();
}

} // namespace riffle
