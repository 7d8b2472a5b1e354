#include "ball_shapes.h"

#include "globe.h"

#include <QLineF>

namespace riffle {
namespace {

BallShape shapeOnMap(QPointF centre, double radiusKm, const Viewport& viewport) {
    const MapBall ball = geodesicBall(centre, radiusKm);
    BallShape shape;
    if (ball.inverted) shape.area.addRect(mapRect(viewport));
    for (const QPolygonF& copy : copiesInView(ball.area, viewport)) {
        shape.area.addPolygon(copy);
        shape.area.closeSubpath();
    }
    for (const QPolygonF& copy : copiesInView(ball.rim, viewport)) shape.rim.addPolygon(copy);
    return shape;
}

/// The point of the unit ball's shadow that lies farthest in a direction.
QPointF farthestCorner(const Projection& projection, Metric metric, QPointF direction) {
    QPointF corner;
    for (const auto& [x, y] : projection.featureAxes) {
        const QPointF axis = QPointF::dotProduct({x, y}, direction) < 0 ? QPointF(-x, -y) : QPointF(x, y);
        if (metric == Metric::LInfinity)
            corner += axis;
        else if (QPointF::dotProduct(axis - corner, direction) > 0)
            corner = axis;
    }
    return corner;
}

} // namespace

BallShape ballShape(const Projection& projection, Metric metric, QPointF centre, double radius,
                    const Viewport& viewport) {
    if (projection.kind == Projection::Kind::Map) return shapeOnMap(centre, radius, viewport);
    constexpr double farOutside = 1e6; // QPainter's coordinates are not unbounded
    const double pixels = std::min(radius / projection.unit * viewport.scale, farOutside);
    const QPointF at = viewport.toPixel(centre);
    QPainterPath path;
    if (projection.featureAxes.size() == 1) {
        path.addRect(at.x() - pixels, viewport.pixels.top() - 5, 2 * pixels, viewport.pixels.height() + 10);
    } else if (metric == Metric::L2) {
        path.addEllipse(at, pixels, pixels);
    } else {
        QPolygonF corners;
        for (int degrees = 1; degrees < 360; degrees += 4) {
            const QPointF corner = farthestCorner(projection, metric, QLineF::fromPolar(1, degrees).p2());
            const QPointF pixel = at + pixels * QPointF(corner.x(), -corner.y());
            if (corners.empty() || corners.back() != pixel) corners << pixel;
        }
        path.addPolygon(corners);
        path.closeSubpath();
    }
    return {path, path};
}

std::vector<QPolygonF> shortestWay(const Projection& projection, QPointF from, QPointF to,
                                   const Viewport& viewport) {
    if (projection.kind == Projection::Kind::Map) return copiesInView(geodesicLine(from, to), viewport);
    return {{viewport.toPixel(from), viewport.toPixel(to)}};
}

} // namespace riffle
