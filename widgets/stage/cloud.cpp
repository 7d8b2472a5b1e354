#include "cloud.h"

#include "vector_loops.h"

#include <bit>
#include <cmath>
#include <cstring>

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
struct DiscStamp {
    int side;
    /// Rows are padded with zeros to whole fours.
    int width;
    std::vector<unsigned> coverage;

    DiscStamp(int pixels, double opacity) : side(pixels), width((side + 3) / 4 * 4), coverage(side * width) {
        const double radius = side / 2.0;
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                const double inside = radius + 0.4 - std::hypot(x + 0.5 - radius, y + 0.5 - radius);
                coverage[y * width + x] =
                    static_cast<unsigned>(std::lround(256 * opacity * std::clamp(inside, 0.0, 1.0)));
            }
        }
    }
};

/// As blend does, four pixels at a time.
RIFFLE_VECTORISED void blendStamp(std::uint8_t* row, std::size_t stride, const DiscStamp& stamp,
                                  unsigned opacity) {
    using Words [[gnu::vector_size(16), gnu::aligned(4), gnu::may_alias]] = unsigned;
    using Bytes [[gnu::vector_size(16)]] = std::uint8_t;
    const auto* coverage = reinterpret_cast<const Words*>(stamp.coverage.data());
    const int width = stamp.width;
    for (int lines = stamp.side; lines > 0; --lines, row += stride) {
        for (int column = 0; column < width; column += 4) {
            unsigned packed = 0;
            std::memcpy(&packed, row + column, 4);
            const auto loaded = reinterpret_cast<Bytes>(Words{packed});
            auto alphas = reinterpret_cast<Words>(__builtin_shufflevector(
                              loaded, Bytes{}, 0, 16, 16, 0, 1, 16, 16, 1, 2, 16, 16, 2, 3, 16, 16, 3)) &
                          255U;
            alphas += ((255U - alphas) * (opacity * *coverage++) + 0x8000) >> 16;
            const auto bytes = reinterpret_cast<Bytes>(alphas);
            constexpr int low = std::endian::native == std::endian::little ? 0 : 3;
            const auto four = __builtin_shufflevector(bytes, bytes, low, low + 4, low + 8, low + 12);
            std::memcpy(row + column, &four, 4);
        }
    }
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
    const DiscStamp stamp(side, crowded ? 1 : look.opacity);

    // Only alpha is blended. A border of one stamp spares clipping.
    const std::size_t stride = size.width() + side + stamp.width;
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
        for (int line = 0; tinted && line < side; ++line)
            for (int column = 0; column < side; ++column)
                if (const std::size_t under = corner + line * stride + column;
                    opacity * stamp.coverage[line * stamp.width + column] > 128U * alphas[under])
                    m_tint[under] = tint;
        blendStamp(alphas + corner, stride, stamp, opacity);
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
