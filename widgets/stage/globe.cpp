#include "widgets/stage/globe.h"

#include "core/data/distance.h"

#include <QFile>

#include <QtMath>

namespace riffle {

namespace {

QPolygonF withoutJumps(const QPolygonF& line) {
    QPolygonF result{{std::remainder(line.front().x(), 360), line.front().y()}};
    for (const QPointF next : line.mid(1))
        result << QPointF(result.back().x() + std::remainder(next.x() - result.back().x(), 360), next.y());
    return result;
}

/// An outline that ends a whole turn from its start circles a pole.
QPolygonF closedOver(QPolygonF outline, double poleLatitude) {
    const double start = outline.front().x();
    const double end = outline.back().x();
    if (std::abs(end - start) > 180) outline << QPointF(end, poleLatitude) << QPointF(start, poleLatitude);
    return outline;
}

} // namespace

MapBall geodesicBall(QPointF centre, double radiusKm) {
    constexpr int corners = 144;
    const double arc = radiusKm / kEarthRadiusKm;
    const double lat = qDegreesToRadians(centre.y());
    if (arc >= M_PI) return {.inverted = true};
    QPolygonF outline;
    for (int corner = 0; corner <= corners; ++corner) {
        const double bearing = qDegreesToRadians(360.0 * (corner + 0.5) / corners);
        const double north = std::sin(arc) * std::cos(bearing);
        const double up = std::sin(lat) * std::cos(arc) + std::cos(lat) * north;
        const double out = std::cos(lat) * std::cos(arc) - std::sin(lat) * north;
        outline << QPointF(centre.x() + qRadiansToDegrees(std::atan2(std::sin(arc) * std::sin(bearing), out)),
                           qRadiansToDegrees(std::asin(std::clamp(up, -1.0, 1.0))));
    }
    const QPolygonF rim = withoutJumps(outline);
    const bool circlesAPole = std::abs(rim.back().x() - rim.front().x()) > 180;
    return {rim, closedOver(rim, centre.y() < 0 ? -90 : 90), !circlesAPole && arc > M_PI / 2};
}

QPolygonF geodesicLine(QPointF from, QPointF to) {
    constexpr int pieces = 48;
    const auto a = unitVector({from.y(), from.x()});
    const auto b = unitVector({to.y(), to.x()});
    const double arc = distance(Metric::GreatCircle, a, b) / kEarthRadiusKm;
    if (std::sin(arc) < 1e-6) return withoutJumps({from, to}); // the same place, or antipodes with no one way
    QPolygonF line;
    for (int piece = 0; piece <= pieces; ++piece) {
        std::array<double, 3> point{};
        for (const int axis : {0, 1, 2})
            point[axis] = std::sin(arc * (pieces - piece) / pieces) * a[axis] +
                          std::sin(arc * piece / pieces) * b[axis];
        line << QPointF(placeOf(point).lon, placeOf(point).lat);
    }
    return withoutJumps(line);
}

const std::vector<QPolygonF>& coastlines() {
    static const std::vector<QPolygonF> outlines = [] {
        std::vector<QPolygonF> all;
        QFile file(":/demos/coastlines.txt");
        if (!file.open(QIODevice::ReadOnly)) qFatal("The coastlines were not built in.");
        while (!file.atEnd()) {
            QPolygonF outline;
            for (const QByteArray& pair : file.readLine().trimmed().split(' '))
                if (const auto parts = pair.split(','); parts.size() == 2)
                    outline << QPointF(parts[0].toDouble(), parts[1].toDouble());
            if (!outline.empty())
                all.push_back(closedOver(withoutJumps(outline << QPointF(outline.front())),
                                         -90)); // only Antarctica circles a pole
        }
        return all;
    }();
    return outlines;
}

QRectF mapRect(const Viewport& viewport) {
    return {viewport.toPixel({-180, 90}), viewport.toPixel({180, -90})};
}

std::vector<QPolygonF> copiesInView(const QPolygonF& shape, const Viewport& viewport) {
    std::vector<QPolygonF> copies;
    for (const double shift : {-360, 0, 360}) {
        QPolygonF pixels;
        for (const QPointF& corner : shape) pixels << viewport.toPixel(corner + QPointF(shift, 0));
        if (!pixels.empty() && pixels.boundingRect().adjusted(-1, -1, 1, 1).intersects(viewport.pixels))
            copies.push_back(std::move(pixels));
    }
    return copies;
}

} // namespace riffle
