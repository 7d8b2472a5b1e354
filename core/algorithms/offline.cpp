#include "offline.h"

namespace riffle {

void LiveItems::add(const Item& item) {
    m_items.push_back(hold(item));
    if (m_items.size() < m_sweepAt) return;
    std::erase_if(m_items, [&](const HeldItem& held) { return held->lastDeath() <= item.arrival; });
    m_sweepAt = 2 * m_items.size();
}

std::vector<const Item*> LiveItems::at(Moment now) const {
    std::vector<const Item*> alive;
    for (const HeldItem& item : m_items)
        if (item->lastDeath() > now) alive.push_back(item.get());
    return alive;
}

Footprint LiveItems::footprint(Moment now) const {
    Footprint footprint;
    for (const Item* item : at(now)) footprint.items.push_back(item->id);
    for (const HeldItem& item : m_items) footprint.bytes += sizeof(item) + item->bytes();
    return footprint;
}

std::vector<const Item*> viewsOf(std::span<const HeldItem> items) {
    std::vector<const Item*> views;
    views.reserve(items.size());
    for (const HeldItem& item : items) views.push_back(item.get());
    return views;
}

} // namespace riffle
