#include "widgets/stage/backdrop.h"

#include "widgets/charts/ticks.h"
#include "widgets/stage/globe.h"
#include "widgets/style/painting.h"

namespace riffle {
namespace {

void paintLand(QPainter& painter, const Viewport& viewport) {
    const PainterScope scope(painter);
    painter.setPen(QPen(theme().border, 0.7));
    painter.setBrush(theme().land);
    for (const QPolygonF& outline : coastlines())
        for (const QPolygonF& copy : copiesInView(outline, viewport)) painter.drawPolygon(copy);
    // Beyond the date line the land repeats, paler, as no item is drawn there.
    painter.setClipRegion(QRegion(viewport.pixels.toAlignedRect()) - mapRect(viewport).toRect(),
                          Qt::IntersectClip);
    painter.fillRect(viewport.pixels, withAlpha(theme().stage, 0.55));
}

} // namespace

QRectF extentOf(const Projection& projection) {
    QRectF box(QPointF(projection.low.x, projection.low.y), QPointF(projection.high.x, projection.high.y));
    const double longest = std::max(box.width(), box.height());
    const double least = longest > 0 ? longest / 100 : projection.kind == Projection::Kind::Map ? 20 : 1;
    const double wider = std::max(0.0, least - box.width()) / 2;
    const double taller = std::max(0.0, least - box.height()) / 2;
    return box.adjusted(-wider, -taller, wider, taller);
}

void paintBackdrop(QPainter& painter, const Projection& projection, const Viewport& viewport,
                   double captionHeight) {
    const PainterScope scope(painter);
    const QRectF box = viewport.pixels;
    const bool isMap = projection.kind == Projection::Kind::Map;
    painter.setClipRect(box);
    painter.fillRect(box, theme().stage);
    if (isMap) paintLand(painter, viewport);
    if (projection.kind == Projection::Kind::Neighbours) // its axes mean nothing
        return drawLabel(painter, box.adjusted(8, box.height() - 17, -8, -3), "t-SNE map: near means alike",
                         TextStyle::Small, theme().muted, Qt::AlignRight);

    const QRectF ruled = isMap ? box & mapRect(viewport) : box;
    const QPointF origin(projection.originX, projection.originY);
    const QPointF low = origin + projection.unit * viewport.toWorld(ruled.bottomLeft());
    const QPointF high = origin + projection.unit * viewport.toWorld(ruled.topRight());
    const double leastGap = 70 * projection.unit / viewport.scale;
    const auto pixelOf = [&](double x, double y) {
        return viewport.toPixel((QPointF(x, y) - origin) / projection.unit);
    };
    const auto label = [&](const QRectF& where, const QString& text, Qt::Alignment alignment) {
        drawLabel(painter, where, text, TextStyle::Small, theme().muted, alignment);
    };
    const QColor rule = withAlpha(theme().muted, 0.09);
    const QString unit = isMap ? "°" : "";
    const QString xName = qs(projection.xName) + " →";
    const double xNameLeft = std::max(box.left() + 8, box.right() - 8 - textWidth(xName, TextStyle::Small));

    for (const Tick& tick : roundTicks(low.x(), high.x(), leastGap)) {
        const double x = std::round(pixelOf(tick.value, 0).x());
        painter.fillRect(QRectF(x, ruled.top(), 1, ruled.height()), rule);
        if (x > box.left() + 30 && x + 12 + textWidth(tick.label, TextStyle::Small) < xNameLeft)
            label({x + 3, box.bottom() - 17, 90, 14}, tick.label + unit, Qt::AlignLeft);
    }
    for (const Tick& tick : roundTicks(low.y(), high.y(), leastGap)) {
        const double y = std::round(pixelOf(0, tick.value).y());
        painter.fillRect(QRectF(box.left(), y, box.width(), 1), rule);
        // A short label fits in the corner, left of the other axis's.
        const double lowest = box.bottom() - (textWidth(tick.label + unit, TextStyle::Small) < 20 ? 0 : 16);
        if (y > box.top() + captionHeight + 36 && y < lowest)
            label({box.left() + 8, y - 15, 110, 14}, tick.label + unit, Qt::AlignLeft);
    }
    label({xNameLeft, box.bottom() - 17, box.right() - 8 - xNameLeft, 14}, xName, Qt::AlignRight);
    label({box.left() + 8, box.top() + captionHeight + 4, box.width() - 16, 14}, "↑ " + qs(projection.yName),
          Qt::AlignLeft);
}

} // namespace riffle
