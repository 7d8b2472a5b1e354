#pragma once

#include "core/data/layout/projection.h"
#include "widgets/stage/viewport.h"

#include <QPainterPath>

namespace riffle {

/// In pixels.
struct BallShape {
    QPainterPath area;
    QPainterPath rim;
};

/// A ball as the projection shows it: its true shape in the plane and on the map, and its shadow under PCA.
BallShape ballShape(const Projection& projection, Metric metric, QPointF centre, double radius,
                    const Viewport& viewport);

/// The outline of the balls' union, which is far calmer than all their rims. Under PCA, all their rims.
QPainterPath outerRim(const Projection& projection, Metric metric,
                      std::span<const std::pair<QPointF, double>> balls, const Viewport& viewport);

/// The shortest way between two of the projection's points, in pixels; in pieces if it crosses the date line.
std::vector<QPolygonF> shortestWay(const Projection& projection, QPointF from, QPointF to,
                                   const Viewport& viewport);

} // namespace riffle
