#pragma once

#include <QRectF>

#include <vector>

namespace riffle {

/// Where to draw rings so that each number can be read: on its item, or else at the nearest free spot around
/// it. One that finds no spot within a few rings' distance stays on its item. None is moved over the edge of
/// `room`, if that is given.
std::vector<QPointF> spreadRings(const std::vector<QPointF>& items, double radius, const QRectF& room = {});

} // namespace riffle
