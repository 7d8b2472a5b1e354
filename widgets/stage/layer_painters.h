#pragma once

#include "core/browse/view_state.h"
#include "widgets/stage/ball_animation.h"
#include "widgets/stage/viewport.h"

#include <QPen>

class QPainter;

namespace riffle {

/// Paints a scene's layers, but for those that the viewer has hidden.
class LayerPainter {
public:
    LayerPainter(QPainter& painter, const ViewState& shown, const Viewport& viewport)
        : m_painter(painter), m_shown(shown), m_viewport(viewport) {}

    /// Under the cloud: balls and lenses, and the baseline's answer.
    void paintAreas(const BallAnimation& animation) const;
    /// Over it: links and marks.
    void paintMarks() const;
    /// Over everything. `pulse` runs from 0 to 1 after they change.
    void paintRemarks(double pulse, std::vector<QRectF> taken) const;

private:
    QPointF worldOf(ItemId item) const;
    void clipToMap() const;
    void paintUnion(const std::vector<std::pair<QPointF, double>>& balls, const QPen& pen) const;
    void paintLenses(const Lenses& layer) const;
    void paintBaseline() const;
    void paintMembers(const Balls& layer) const;

    QPainter& m_painter;
    const ViewState& m_shown;
    Viewport m_viewport;
};

/// The balls by which items are coloured, because on this stage they are only shadows; else null.
const Balls* shadowBalls(const ViewState& shown);

} // namespace riffle
