#include "widgets/stage/overlays.h"

#include "widgets/stage/stage_symbols.h"

namespace riffle {
namespace {

constexpr Qt::Edges kAllSides = Qt::LeftEdge | Qt::RightEdge | Qt::TopEdge | Qt::BottomEdge;

} // namespace

QPen outlinePen(Outlines::Style style, const QColor& color) {
    if (style == Outlines::Style::Estimate) return {color, 2.2};
    QPen pen = baselinePen();
    pen.setColor(theme().text);
    return pen;
}

void drawRegion(QPainter& painter, const QRectF& box, bool probe) {
    painter.setPen(QPen(theme().warning, 2));
    painter.setBrush(withAlpha(theme().warning, probe ? 0.3 : 0.08));
    if (probe) return painter.drawEllipse(box.center(), 7, 7);
    painter.drawRect(box);
    if (box.width() < 20) return;
    painter.setBrush(theme().card);
    for (const QPointF corner : {box.topLeft(), box.topRight(), box.bottomLeft(), box.bottomRight()})
        painter.drawRect(QRectF(corner - QPointF(3, 3), QSizeF(6, 6)));
}

QPointF Overlays::pixelOf(Spot spot) const {
    const Projection& plane = *m_shown.projection;
    return m_viewport.toPixel({(spot.x - plane.originX) / plane.unit, (spot.y - plane.originY) / plane.unit});
}

QRectF Overlays::pixelsOf(const Box& box) const {
    return QRectF(pixelOf(box.low), pixelOf(box.high)).normalized();
}

const Region* Overlays::region() const {
    for (const Layer* layer : m_shown.layers())
        if (const auto* found = std::get_if<Region>(layer)) return found;
    return nullptr;
}

void Overlays::paintFields(QPainter& painter) const {
    for (const Layer* layer : m_shown.layers()) {
        const auto* field = std::get_if<Field>(layer);
        if (!field || field->values.empty()) continue;
        const auto columns = static_cast<int>(field->columns);
        QImage image(columns, static_cast<int>(field->values.size()) / columns, QImage::Format_ARGB32);
        for (int cell = 0; cell < image.width() * image.height(); ++cell)
            image.setPixelColor(cell % columns, cell / columns,
                                withAlpha(inspectedColor(m_shown), 0.6 * field->values[cell]));
        const PainterScope scope(painter);
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.drawImage(pixelsOf(field->box), image);
    }
}

void Overlays::paintLines(QPainter& painter, const std::optional<Box>& dragged) const {
    const PainterScope scope(painter);
    painter.setClipRect(m_viewport.pixels, Qt::IntersectClip);
    for (const Layer* layer : m_shown.layers()) {
        const auto* outlines = std::get_if<Outlines>(layer);
        if (!outlines) continue;
        painter.setPen(outlinePen(outlines->style, inspectedColor(m_shown)));
        for (const std::vector<Spot>& line : outlines->lines) {
            QPolygonF way;
            for (const Spot spot : line) way << pixelOf(spot);
            painter.drawPolyline(way);
        }
    }
    if (const Region* shown = region())
        drawRegion(painter, pixelsOf(dragged.value_or(shown->box)), shown->probe);
}

Qt::Edges Overlays::gripAt(QPointF pixel) const {
    constexpr double reach = 7;
    const Region* shown = region();
    if (!shown) return {};
    const QRectF box = pixelsOf(shown->box);
    if (shown->probe) return QLineF(box.center(), pixel).length() < 2 * reach ? kAllSides : Qt::Edges();
    if (!box.adjusted(-reach, -reach, reach, reach).contains(pixel)) return {};
    Qt::Edges sides;
    if (pixel.x() < box.left() + reach)
        sides |= Qt::LeftEdge;
    else if (pixel.x() > box.right() - reach)
        sides |= Qt::RightEdge;
    if (pixel.y() < box.top() + reach)
        sides |= Qt::TopEdge;
    else if (pixel.y() > box.bottom() - reach)
        sides |= Qt::BottomEdge;
    return sides ? sides : kAllSides;
}

Box Overlays::moved(const Box& box, Qt::Edges sides, QPointF byPixels) const {
    const QPointF by = byPixels * m_shown.projection->unit / m_viewport.scale;
    const auto shift = [&](Qt::Edge side, double length) { return sides.testFlag(side) ? length : 0; };
    const std::pair<double, double> x =
        std::minmax({box.low.x + shift(Qt::LeftEdge, by.x()), box.high.x + shift(Qt::RightEdge, by.x())});
    const std::pair<double, double> y =
        std::minmax({box.low.y - shift(Qt::BottomEdge, by.y()), box.high.y - shift(Qt::TopEdge, by.y())});
    return {{x.first, y.first}, {x.second, y.second}};
}

} // namespace riffle
