#pragma once

#include "viewport.h"

#include <QPolygonF>

class QPainter;

// Shapes on the map, as (longitude, latitude) in degrees. Longitudes run on past the date line without a
// jump.
namespace riffle {

/// A closed outline freed of jumps; one that circles a pole is closed over `poleLatitude`.
QPolygonF unwrapped(const QPolygonF& outline, double poleLatitude);

/// The places within `radiusKm` of `centre` along great circles, for a radius under a quarter of the way
/// round.
QPolygonF geodesicBall(QPointF centre, double radiusKm);

const std::vector<QPolygonF>& coastlines();

/// The pixels of the whole map.
QRectF mapRect(const Viewport& viewport);
/// Draws the shape and its copies one turn to the east and west.
void drawOnMap(QPainter& painter, const QPolygonF& shape, const Viewport& viewport);

} // namespace riffle
