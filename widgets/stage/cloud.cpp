#include "cloud.h"

#include <cmath>

namespace riffle {
namespace {

unsigned outOf256(std::uint8_t level) {
    return level + (level >> 7U);
}

/// Both factors are out of 256.
void blend(std::uint8_t& alpha, unsigned opacity, unsigned coverage) {
    alpha += ((255U - alpha) * opacity * coverage + 0x8000) >> 16;
}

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
    // In a crowd, the dots that fall on one pixel are first made one, so the picture's size bounds the
    // stamping.
    const bool crowded = isCrowd(points.size());
    const std::vector<unsigned> stamp = discStamp(side, crowded ? 1 : look.opacity);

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
    const auto stampAt = [&](std::size_t corner, unsigned opacity, std::uint8_t tint) {
        const unsigned* coverage = stamp.data();
        for (int line = 0; tinted && line < side; ++line)
            for (int column = 0; column < side; ++column)
                if (const std::size_t under = corner + line * stride + column;
                    opacity * coverage[line * side + column] > 128U * alphas[under])
                    m_tint[under] = tint;
        std::uint8_t* row = alphas + corner;
        for (int line = 0; line < side; ++line, row += stride)
            for (int column = 0; column < side; ++column) blend(row[column], opacity, *coverage++);
    };
    std::vector<std::uint8_t> piles(crowded ? m_alpha.size() : 0);
    std::vector<std::uint8_t> pileTints(tinted ? piles.size() : 0);
    const auto strength = static_cast<unsigned>(std::lround(256 * look.opacity));
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double x = origin.x() + scale * points[i].x;
        const double y = origin.y() - scale * points[i].y;
        if (opacities[i] == 0 || !(x >= 0 && x < right && y >= 0 && y < bottom)) continue;
        const std::size_t corner = static_cast<int>(y) * stride + static_cast<int>(x);
        if (!crowded) {
            stampAt(corner, outOf256(opacities[i]), tinted ? look.tints.ofPoints[i] : 0);
            continue;
        }
        blend(piles[corner], outOf256(opacities[i]), strength);
        if (tinted) pileTints[corner] = look.tints.ofPoints[i];
    }
    for (std::size_t corner = 0; corner < piles.size(); ++corner)
        if (piles[corner] > 0) stampAt(corner, outOf256(piles[corner]), tinted ? pileTints[corner] : 0);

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
