#include "widgets/stage/lasso_layer.h"

#include "widgets/stage/stage_view.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace riffle {

LassoLayer::LassoLayer(StageView* pane) : QWidget(pane), m_pane(pane) {
    setCursor(Qt::CrossCursor);
    columnLayout(pane, {}, 0, {this});
    hide();
}

void LassoLayer::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (m_pixels.empty())
        return drawLabel(painter, {0, 4, double(width()), 18}, "Draw around the rows to summarise.",
                         TextStyle::Heading, theme().accent(), Qt::AlignHCenter);
    painter.setPen(QPen(theme().accent(), 1.5));
    painter.setBrush(withAlpha(theme().accent(), 0.12));
    painter.drawPolygon(m_pixels);
}

void LassoLayer::mousePressEvent(QMouseEvent* event) {
    m_pixels = {event->position()};
}

void LassoLayer::mouseMoveEvent(QMouseEvent* event) {
    if (!m_pixels.empty() && QLineF(m_pixels.back(), event->position()).length() > 8)
        m_pixels << event->position();
    update();
}

void LassoLayer::mouseReleaseEvent(QMouseEvent* /*event*/) {
    const QPolygonF pixels = std::exchange(m_pixels, {});
    update();
    if (pixels.size() < 3 || !m_pane->shown()) return;
    const Projection& projection = *m_pane->shown().projection;
    const Viewport view = m_pane->viewport();
    // To a tenth of a pixel or so, which keeps the filter's text short.
    const double scale = std::pow(10, std::ceil(std::log10(10 * view.scale / projection.unit)));
    std::vector<Spot> corners;
    for (const QPointF pixel : pixels) {
        const QPointF at =
            QPointF(projection.originX, projection.originY) + projection.unit * view.toWorld(pixel);
        corners.push_back({std::round(at.x() * scale) / scale, std::round(at.y() * scale) / scale});
    }
    Q_EMIT drawn(corners);
}

} // namespace riffle
