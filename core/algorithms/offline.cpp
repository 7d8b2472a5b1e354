#include "core/algorithms/offline.h"

#include "core/algorithms/trace_text.h"

#include <utility>

namespace riffle {

void LiveItems::add(const Item& item) {
    m_items.push_back(hold(item));
    m_previousArrival = std::exchange(m_newestArrival, item.arrival);
    if (m_items.size() < m_sweepAt) return;
    std::erase_if(m_items, [&](const HeldItem& held) { return held->lastDeath() <= m_previousArrival; });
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

void LiveItems::traceChanges(Moment now, Tracer tracer) const {
    if (!tracer.wantsWords() || m_items.empty()) return;
    TraceQuota quota(3);
    for (const HeldItem& item : m_items)
        if (const Moment death = item->lastDeath(); death > m_previousArrival && death <= now)
            quota(tracer, {"expire", item->id, Fate::Dropped}, [&] {
                return fmt::format("Item {} has expired, so it can no longer be chosen.", numberOf(item->id));
            });
    const Item& newest = *m_items.back();
    if (newest.arrival < now) return;
    tracer({"store", newest.id}, [&] {
        return fmt::format("Item {} is stored, which makes {} to choose from.", numberOf(newest.id),
                           counted(at(now).size(), "live item"));
    });
}

std::vector<const Item*> viewsOf(std::span<const HeldItem> items) {
    return mapped<const Item*>(items, [&](const HeldItem& item) { return item.get(); });
}

} // namespace riffle
