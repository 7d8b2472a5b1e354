#include "cloud.h"

#include <cmath>

namespace riffle {
namespace {

/// An antialiased disc that fills a square of `side` pixels, as coverage from 0 to 256 times its opacity.
std::vector<unsigned> discStamp(int side, double opacity) {
    std::vector<unsigned> stamp;
    const double radius = side / 2.0;
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const double inside = radius + 0.4 - std::hypot(x + 0.5 - radius, y + 0.5 - radius);
            stamp.push_back(static_cast<unsigned>(std::lround(256 * opacity * std::clamp(inside, 0.0, 1.0))));
        }
    }
    return stamp;
}

} // namespace

double Cloud::diameterFor(std::size_t count) {
    return count < 1'500 ? 6 : count < 6'000 ? 5 : count < 30'000 ? 4 : 3;
}

const QImage& Cloud::render(std::span<const Projection::Point> points,
                            std::span<const std::uint8_t> opacities, const Viewport& viewport,
                            const Look& look) {
    const QSize size = (viewport.pixels.size() * look.pixelRatio).toSize().expandedTo({1, 1});
    const int side = std::max(2, qRound(look.diameter * look.pixelRatio));
    const std::vector<unsigned> stamp = discStamp(side, look.opacity);

    // Only alpha is blended. A border of one stamp spares clipping.
    const std::size_t stride = size.width() + 2 * side;
    m_alpha.assign(stride * (size.height() + 2 * side), 0);
    const bool tinted = !look.tints.palette.empty();
    m_tint.assign(tinted ? m_alpha.size() : 0, 0);
    const double scale = viewport.scale * look.pixelRatio;
    const QPointF origin = (viewport.toPixel({0, 0}) - viewport.pixels.topLeft()) * look.pixelRatio +
                           QPointF(side / 2.0 + 0.5, side / 2.0 + 0.5);
    const double right = size.width() + side;
    const double bottom = size.height() + side;
    std::uint8_t* const alphas = m_alpha.data();
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double x = origin.x() + scale * points[i].x;
        const double y = origin.y() - scale * points[i].y;
        const unsigned opacity = opacities[i] + (opacities[i] >> 7U); // 0 to 256
        if (opacity == 0 || !(x >= 0 && x < right && y >= 0 && y < bottom)) continue;
        std::uint8_t* row = alphas + static_cast<int>(y) * stride + static_cast<int>(x);
        const unsigned* coverage = stamp.data();
        for (int line = 0; tinted && line < side; ++line)
            for (int column = 0; column < side; ++column)
                if (const std::uint8_t* under = row + line * stride + column;
                    opacity * coverage[line * side + column] > 128U * *under)
                    m_tint[under - alphas] = look.tints.ofPoints[i];
        for (int line = 0; line < side; ++line, row += stride)
            for (int column = 0; column < side; ++column)
                row[column] += ((255U - row[column]) * opacity * *coverage++ + 0x8000) >> 16;
    }

    std::vector<QRgb> shades;
    for (const QColor& color : tinted ? look.tints.palette : std::vector{look.color})
        for (int alpha = 0; alpha < 256; ++alpha)
            shades.push_back(qPremultiply(qRgba(color.red(), color.green(), color.blue(), alpha)));
    if (m_image.size() != size) m_image = QImage(size, QImage::Format_ARGB32_Premultiplied);
    m_image.setDevicePixelRatio(look.pixelRatio);
    for (int y = 0; y < size.height(); ++y) {
        const std::size_t start = (y + side) * stride + side;
        auto* pixels = reinterpret_cast<QRgb*>(m_image.scanLine(y));
        for (int x = 0; x < size.width(); ++x)
            pixels[x] = shades[(tinted ? 256 * m_tint[start + x] : 0) + alphas[start + x]];
    }
    return m_image;
}

} // namespace riffle
