#include "widgets/stage/ball_shapes.h"

#include "widgets/stage/globe.h"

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

/// Between two of the projection's points, in the data's unit. For the map, or a plane of two features.
double trueDistance(const Projection& projection, Metric metric, QPointF a, QPointF b) {
    if (projection.kind == Projection::Kind::Map)
        return distance(metric, unitVector({a.y(), a.x()}), unitVector({b.y(), b.x()}));
    return projection.unit * distance(metric, std::array{a.x(), a.y()}, std::array{b.x(), b.y()});
}

template <class Test>
void addWhere(QPainterPath& path, const QPolygonF& line, Test isKept) {
    bool drawing = false;
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QLineF edge(line[i - 1], line[i]);
        const int pieces = std::clamp(qRound(edge.length() / 3), 1, 200);
        for (int piece = 0; piece < pieces; ++piece) {
            const QPointF from = edge.pointAt(double(piece) / pieces);
            const QPointF to = edge.pointAt((piece + 1.0) / pieces);
            const bool wasDrawing = std::exchange(drawing, isKept((from + to) / 2));
            if (drawing && !wasDrawing) path.moveTo(from);
            if (drawing) path.lineTo(to);
        }
    }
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

QPainterPath outerRim(const Projection& projection, Metric metric,
                      std::span<const std::pair<QPointF, double>> balls, const Viewport& viewport) {
    const bool trueToScale = projection.kind == Projection::Kind::Map || projection.featureAxes.size() == 2;
    const QRectF inView = viewport.pixels.adjusted(-20, -20, 20, 20);
    QPainterPath outline;
    for (const auto& ball : balls) {
        const auto isOuter = [&](QPointF pixel) {
            return inView.contains(pixel) && std::ranges::none_of(balls, [&](const auto& other) {
                       return trueToScale && &other != &ball &&
                              trueDistance(projection, metric, viewport.toWorld(pixel), other.first) <
                                  other.second;
                   });
        };
        if (ball.second <= 0) continue;
        for (const QPolygonF& line :
             ballShape(projection, metric, ball.first, ball.second, viewport).rim.toSubpathPolygons())
            addWhere(outline, line, isOuter);
    }
    return outline;
}

std::vector<QPolygonF> shortestWay(const Projection& projection, QPointF from, QPointF to,
                                   const Viewport& viewport) {
    if (projection.kind == Projection::Kind::Map) return copiesInView(geodesicLine(from, to), viewport);
    return {{viewport.toPixel(from), viewport.toPixel(to)}};
}

} // namespace riffle
