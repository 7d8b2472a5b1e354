#include "globe.h"

#include "distance.h"

#include <QFile>
#include <QPainter>
#include <QtMath>

namespace riffle {

QPolygonF unwrapped(const QPolygonF& outline, double poleLatitude) {
    QPolygonF result{outline.front()};
    for (qsizetype i = 1; i <= outline.size(); ++i) {
        const QPointF next = outline[i % outline.size()];
        result << QPointF(result.back().x() + std::remainder(next.x() - result.back().x(), 360), next.y());
    }
    if (const double end = result.back().x(); std::abs(end - result.front().x()) > 180)
        result << QPointF(end, poleLatitude) << QPointF(outline.front().x(), poleLatitude);
    return result;
}

QPolygonF geodesicBall(QPointF centre, double radiusKm) {
    constexpr int corners = 72;
    const double arc = radiusKm / kEarthRadiusKm;
    const double lat = qDegreesToRadians(centre.y());
    QPolygonF outline;
    for (int corner = 0; corner < corners; ++corner) {
        const double bearing = qDegreesToRadians(360.0 * (corner + 0.5) / corners);
        const double north = std::sin(arc) * std::cos(bearing);
        const double up = std::sin(lat) * std::cos(arc) + std::cos(lat) * north;
        const double out = std::cos(lat) * std::cos(arc) - std::sin(lat) * north;
        outline << QPointF(centre.x() + qRadiansToDegrees(std::atan2(std::sin(arc) * std::sin(bearing), out)),
                           qRadiansToDegrees(std::asin(std::clamp(up, -1.0, 1.0))));
    }
    return unwrapped(outline, centre.y() < 0 ? -90 : 90);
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
            if (!outline.empty()) all.push_back(unwrapped(outline, -90)); // only Antarctica circles a pole
        }
        return all;
    }();
    return outlines;
}

QRectF mapRect(const Viewport& viewport) {
    return {viewport.toPixel({-180, 90}), viewport.toPixel({180, -90})};
}

void drawOnMap(QPainter& painter, const QPolygonF& shape, const Viewport& viewport) {
    for (const double shift : {-360, 0, 360}) {
        QPolygonF pixels;
        for (const QPointF& corner : shape) pixels << viewport.toPixel(corner + QPointF(shift, 0));
        if (pixels.boundingRect().intersects(viewport.pixels)) painter.drawPolygon(pixels);
    }
}

} // namespace riffle
