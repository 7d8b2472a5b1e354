#pragma once

#include "projection.h"
#include "viewport.h"

class QPainter;

namespace riffle {

/// What lies under the items: land or a grid, and the named axes.
void paintBackdrop(QPainter& painter, const Projection& projection, const Viewport& viewport);

/// The box that holds all items, grown to have some width and height.
QRectF extentOf(const Projection& projection);

} // namespace riffle
