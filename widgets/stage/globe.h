#pragma once

#include "widgets/stage/viewport.h"

#include <QPolygonF>

// Shapes on the map, as (longitude, latitude) in degrees. Longitudes run on past the date line without a
// jump.
namespace riffle {

/// The places within some distance of a centre, along great circles.
struct MapBall {
    QPolygonF rim;
    /// The rim, closed over a pole if it circles one.
    QPolygonF area;
    /// The ball holds both poles, and is all of the map but `area`.
    bool inverted = false;
};

MapBall geodesicBall(QPointF centre, double radiusKm);
/// The shorter arc of the great circle through both.
QPolygonF geodesicLine(QPointF from, QPointF to);

const std::vector<QPolygonF>& coastlines();

/// The pixels of the whole map.
QRectF mapRect(const Viewport& viewport);
/// In pixels: the shape and its copies one turn to the east and west, as far as they are in view.
std::vector<QPolygonF> copiesInView(const QPolygonF& shape, const Viewport& viewport);

} // namespace riffle
