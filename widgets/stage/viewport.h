#pragma once

#include <QRectF>

#include <algorithm>

namespace riffle {

/// Maps a projection's coordinates (y up) to pixels (y down), with one scale for both axes so that a ball is
/// round.
struct Viewport {
    QRectF pixels;
    QPointF centre;
    /// Pixels to a unit.
    double scale = 1;

    /// Shows all of `world`, with a margin in pixels.
    static Viewport fitting(const QRectF& world, const QRectF& pixels, double margin) {
        const double scale = std::min(std::max(1.0, pixels.width() - 2 * margin) / world.width(),
                                      std::max(1.0, pixels.height() - 2 * margin) / world.height());
        return {pixels, world.center(), scale};
    }

    QPointF toPixel(QPointF world) const {
        return pixels.center() + scale * QPointF(world.x() - centre.x(), centre.y() - world.y());
    }
    QPointF toWorld(QPointF pixel) const {
        const QPointF offset = (pixel - pixels.center()) / scale;
        return {centre.x() + offset.x(), centre.y() - offset.y()};
    }

    /// What lies under `anchor` stays there.
    Viewport zoomed(double factor, QPointF anchor) const {
        const QPointF fixed = toWorld(anchor);
        return {pixels, fixed + (centre - fixed) / factor, scale * factor};
    }
    Viewport panned(QPointF byPixels) const { return {pixels, toWorld(pixels.center() - byPixels), scale}; }

    bool operator==(const Viewport&) const = default;
};

} // namespace riffle
