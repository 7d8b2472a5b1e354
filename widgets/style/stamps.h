#pragma once

#include <QPainter>

namespace riffle {

/// Draws a rounded box, or with a radius of half its side a disc, in the painter's solid pen and brush. On
/// the screen a small one is drawn once, to a quarter of a pixel, and then copied: smooth outlines are slow
/// to make.
void stampRounded(QPainter& painter, const QRectF& box, double radius);

inline void stampDisc(QPainter& painter, QPointF centre, double radius) {
    stampRounded(painter, {centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius}, radius);
}

} // namespace riffle
