#include "widgets/stage/rings.h"

#include <QLineF>

#include <algorithm>

namespace riffle {

void RingAnimation::setSummary(std::span<const ItemId> items) {
    for (auto& [item, ring] : m_rings) ring.inSummary = false;
    for (const ItemId item : items) m_rings[item].inSummary = true;
}

void RingAnimation::advance(double seconds) {
    for (auto& [item, ring] : m_rings)
        ring.presence =
            std::clamp(ring.presence + (ring.inSummary ? seconds : -seconds) / kSeconds, 0.0, 1.0);
    std::erase_if(m_rings,
                  [](const auto& entry) { return !entry.second.inSummary && entry.second.presence == 0; });
}

bool RingAnimation::running() const {
    return std::ranges::any_of(
        m_rings, [](const auto& entry) { return !entry.second.inSummary || entry.second.presence < 1; });
}

std::vector<QPointF> spreadRings(const std::vector<QPointF>& items, double radius, const QRectF& room) {
    constexpr std::size_t mostSpread = 60;
    constexpr int circles = 6;
    if (items.size() > mostSpread) return items;
    std::vector<QPointF> rings;
    const auto isFree = [&](QPointF spot) {
        return std::ranges::none_of(rings, [&](QPointF ring) {
            return QPointF::dotProduct(ring - spot, ring - spot) < 3.2 * radius * radius;
        });
    };
    const QRectF inner = room.adjusted(radius, radius, -radius, -radius);
    const auto spotFor = [&](QPointF item) {
        if (isFree(item)) return item;
        for (int circle = 1; circle <= circles; ++circle)
            for (int degrees = 0; degrees < 360; degrees += 30 / circle)
                if (const QPointF spot = item + QLineF::fromPolar(circle * 1.1 * radius, degrees).p2();
                    (!room.contains(item) || inner.contains(spot)) && isFree(spot))
                    return spot;
        return item;
    };
    for (const QPointF item : items) rings.push_back(spotFor(item));
    return rings;
}

} // namespace riffle
