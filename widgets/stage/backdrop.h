#pragma once

#include "core/data/layout/projection.h"
#include "widgets/stage/viewport.h"

class QPainter;

namespace riffle {

/// How far the labels of the upright axis reach into the stage.
inline constexpr int kAxisLabelsWidth = 36;

/// What lies under the items: land or a grid, and the named axes, which leave room at the top for a caption.
void paintBackdrop(QPainter& painter, const Projection& projection, const Viewport& viewport,
                   double captionHeight);

/// The box to show, grown to have some width and height.
QRectF extentOf(const Projection& projection);

} // namespace riffle
