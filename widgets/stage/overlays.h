#pragma once

#include "core/browse/view_state.h"
#include "widgets/stage/viewport.h"

#include <QPen>

class QPainter;

namespace riffle {

/// The layers that are given on the stage's axes and not by items: heat maps, outlines and the region.
class Overlays {
public:
    Overlays(const ViewState& shown, const Viewport& viewport) : m_shown(shown), m_viewport(viewport) {}

    /// Under the cloud.
    void paintFields(QPainter& painter) const;
    /// Over it. A region being dragged is drawn where it is, ahead of the replay.
    void paintLines(QPainter& painter, const std::optional<Box>& dragged) const;

    /// The sides of the region that a drag from there would move. All four move it whole.
    Qt::Edges gripAt(QPointF pixel) const;
    /// Null if none is on stage.
    const Region* region() const;
    Box moved(const Box& box, Qt::Edges sides, QPointF byPixels) const;
    QRectF pixelsOf(const Box& box) const;

private:
    QPointF pixelOf(Spot spot) const;

    const ViewState& m_shown;
    Viewport m_viewport;
};

QPen outlinePen(Outlines::Style style, const QColor& color);
void drawRegion(QPainter& painter, const QRectF& box, bool probe);

} // namespace riffle
