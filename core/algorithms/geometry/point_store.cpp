#include "core/algorithms/geometry/point_store.h"

#include <limits>

namespace riffle {

void PointStore::sweep(std::span<StoredPoint* const> inUse) {
    std::vector<HeldItem> kept{nullptr};
    std::vector<std::size_t> newSlots(m_items.size());
    for (StoredPoint* point : inUse) {
        std::size_t& slot = newSlots[point->slot];
        if (slot == 0) {
            slot = kept.size();
            kept.push_back(std::move(m_items[point->slot]));
        }
        point->slot = slot;
    }
    m_items = std::move(kept);
    m_swept = m_items.size();
}

std::size_t PointStore::bytes() const {
    std::size_t bytes = m_items.size() * (sizeof(HeldItem) + sizeof(double));
    for (const HeldItem& item : m_items) bytes += item ? item->bytes() : 0;
    return bytes;
}

Newcomer::Newcomer(const Item& item, PointStore& store, Metric metric) : m_item(item), m_store(store) {
    store.m_distances.resize(store.m_items.size(), std::numeric_limits<double>::quiet_NaN());
    for (std::size_t slot = 1; slot < store.m_items.size(); ++slot) {
        store.m_distances[slot] = distance(metric, store.m_items[slot]->point, item.point);
        m_clearance = std::min(m_clearance, store.m_distances[slot]);
    }
}

StoredPoint Newcomer::stored() {
    if (!m_stored) {
        m_store.m_items.push_back(hold(m_item));
        m_stored = {m_store.m_items.back().get(), expiryOf(m_item), m_store.m_items.size() - 1};
    }
    return m_stored;
}

} // namespace riffle
