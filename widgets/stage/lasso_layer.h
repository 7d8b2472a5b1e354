#pragma once

#include "core/stream/scene/layers.h"

#include <QPolygonF>
#include <QWidget>

namespace riffle {

class StageView;

/// Lies over a pane of the stage while it is shown, and turns a drag into a polygon.
class LassoLayer final : public QWidget {
    Q_OBJECT

public:
    explicit LassoLayer(StageView* pane);

Q_SIGNALS:
    /// On the projection's axes.
    void drawn(const std::vector<riffle::Spot>& corners);

private:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

    StageView* m_pane;
    QPolygonF m_pixels;
};

} // namespace riffle
