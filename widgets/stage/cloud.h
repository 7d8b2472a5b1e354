#pragma once

#include "core/data/layout/projection.h"
#include "widgets/stage/viewport.h"

#include <QImage>

namespace riffle {

/// Blends many dots into an image, far faster than QPainter draws them one by one.
class Cloud {
public:
    /// Where dots overlap, a pixel takes the colour of the one that adds most to it.
    struct Tints {
        std::vector<QColor> palette;
        std::vector<std::uint8_t> ofPoints;
    };
    struct Look {
        QColor color;
        /// In device-independent pixels.
        double diameter = 3;
        double pixelRatio = 1;
        /// The opacity of a dot at the highest level.
        double opacity = 1;
        /// None for dots of one colour.
        Tints tints;
    };

    static bool isCrowd(std::size_t count) { return count > 200'000; }
    /// Dots shrink as they grow many.
    static double diameterFor(std::size_t count);

    /// The image covers the viewport's pixels. `opacities` has one level, 0 to 255, for each point.
    const QImage& render(std::span<const Projection::Point> points, std::span<const std::uint8_t> opacities,
                         const Viewport& viewport, const Look& look);
    const QImage& image() const { return m_image; }

private:
    std::vector<std::uint8_t> m_alpha;
    std::vector<std::uint8_t> m_tint;
    QImage m_image;
};

} // namespace riffle
