#include "reservoir.h"

#include "keyed_random.h"
#include "slots.h"

namespace riffle {

void Reservoir::add(const Item& item) {
    m_step = item.id + 1;
    const std::size_t slot = KeyedRandom(m_seed, Purpose::Reservoir, m_seen).below(m_seen + 1);
    if (++m_seen <= m_k) {
        m_slots.push_back(item.id);
        std::swap(m_slots[slot], m_slots.back());
    } else if (slot < m_k) {
        m_slots[slot] = item.id;
    }
}

Scene Reservoir::describe(const Focus& /*focus*/) const {
    return describeSlots(m_slots, m_step, m_seen <= m_k ? 1 : double(m_k) / m_seen);
}

Footprint Reservoir::footprint() const {
    return footprintOfSlots(m_slots);
}

} // namespace riffle
