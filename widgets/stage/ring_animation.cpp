#include "ring_animation.h"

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
    return std::any_of(m_rings.begin(), m_rings.end(), [](const auto& entry) {
        return !entry.second.inSummary || entry.second.presence < 1;
    });
}

} // namespace riffle
