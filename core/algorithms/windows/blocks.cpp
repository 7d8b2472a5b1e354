#include "blocks.h"

namespace riffle {

Blocks::Blocks(std::uint64_t length, std::size_t capacity, std::size_t copies)
    : m_length(length), m_old(std::min<std::uint64_t>(capacity, length), copies), m_current(m_old) {}

void Blocks::add(const Item& item, const Watch& watch, KeyedRandom random) {
    m_step = item.id + 1;
    m_old.show(item, watch);
    m_current.show(item, watch);
    m_current.add(item, watch, random);
    if (m_current.seen() < m_length) return;
    std::swap(m_old, m_current);
    m_current.clear();
}

void Blocks::draw(std::size_t copy, std::vector<Pick>& picks) const {
    if (m_old.filled() == 0)
        for (std::size_t slot = 0; slot < m_current.filled(); ++slot)
            picks.push_back(m_current.at(slot, copy));
    std::size_t standIns = 0;
    for (std::size_t slot = 0; slot < m_old.filled(); ++slot) {
        const Pick& pick = m_old.at(slot, copy);
        picks.push_back(isActive(pick) ? pick : m_current.at(standIns++, copy));
    }
}

void Blocks::listItems(std::vector<ItemId>& items) const {
    for (const ReservoirSlots* slots : {&m_old, &m_current})
        for (const Pick& pick : slots->picks()) items.push_back(pick.item);
}

} // namespace riffle
