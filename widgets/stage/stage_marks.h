#pragma once

#include "ring_animation.h"
#include "shown.h"
#include "viewport.h"

class QPainter;

namespace riffle {

/// Paints the few things that stand out of the cloud.
class StageMarks {
public:
    static constexpr double kRingRadius = 10;

    StageMarks(const Shown& shown, const Viewport& viewport) : m_shown(shown), m_viewport(viewport) {}

    QPointF pixelOf(ItemId item) const;

    /// Under the cloud: around each pick, the distance within which items count as alike.
    void paintReach(QPainter& painter, const RingAnimation& rings) const;
    void paintMarks(QPainter& painter, const RingAnimation& rings) const;
    void paintPointing(QPainter& painter, const Pointing& pointing) const;

private:
    void paintCallout(QPainter& painter, ItemId item) const;

    const Shown& m_shown;
    Viewport m_viewport;
};

} // namespace riffle
