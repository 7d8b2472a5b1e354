#include "cloud.h"

#include "vector_loops.h"

#include <array>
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

/// Finds where in the alphas a dot's stamp begins.
struct StampGrid {
    QPointF origin;
    double scale;
    QSizeF size;
    int stride;
    /// Stands for any place out of view.
    int nowhere;
};

constexpr std::size_t kCornerBatch = 256;

RIFFLE_VECTORISED void findCorners(const StampGrid grid, const Projection::Point* points, int* corners) {
    using Ints [[gnu::vector_size(16), gnu::aligned(4), gnu::may_alias]] = int;
    using TwoPoints [[gnu::vector_size(16)]] = float;
    for (std::size_t i = 0; i < kCornerBatch; i += 4) {
        TwoPoints front{};
        TwoPoints back{};
        std::memcpy(&front, points + i, sizeof(front));
        std::memcpy(&back, points + i + 2, sizeof(back));
        const Quad x =
            grid.origin.x() +
            grid.scale * __builtin_convertvector(__builtin_shufflevector(front, back, 0, 2, 4, 6), Quad);
        const Quad y =
            grid.origin.y() -
            grid.scale * __builtin_convertvector(__builtin_shufflevector(front, back, 1, 3, 5, 7), Quad);
        const auto seen = (x >= 0) & (x < grid.size.width()) & (y >= 0) & (y < grid.size.height());
        const Ints column = __builtin_convertvector(seen ? x : Quad{} + grid.nowhere, Ints);
        const Ints row = __builtin_convertvector(seen ? y : Quad{}, Ints);
        *reinterpret_cast<Ints*>(corners + i) = row * grid.stride + column;
    }
}

/// Calls visit(index, corner) for each point. Corners are found a batch ahead, so that the visits' cache
/// misses overlap.
template <class Visit>
void forEachCorner(const StampGrid& grid, std::span<const Projection::Point> points, Visit visit) {
    std::array<int, kCornerBatch> corners{};
    std::array<Projection::Point, kCornerBatch> padded{};
    for (std::size_t first = 0; first < points.size(); first += kCornerBatch) {
        const std::size_t count = std::min(kCornerBatch, points.size() - first);
        if (count < kCornerBatch) std::copy_n(&points[first], count, padded.begin());
        findCorners(grid, count < kCornerBatch ? padded.data() : &points[first], corners.data());
        for (std::size_t i = 0; i < count; ++i) visit(first + i, corners[i]);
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
    const StampGrid grid{origin, scale, size + QSize(side, side), static_cast<int>(stride),
                         static_cast<int>(m_alpha.size())};
    std::uint8_t* const alphas = m_alpha.data();
    const auto stampAt = [&](std::size_t corner, unsigned opacity, std::uint8_t tint) {
        for (int line = 0; tinted && line < side; ++line)
            for (int column = 0; column < side; ++column)
                if (const std::size_t under = corner + line * stride + column;
                    opacity * stamp.coverage[line * stamp.width + column] > 128U * alphas[under])
                    m_tint[under] = tint;
        blendStamp(alphas + corner, stride, stamp, opacity);
    };
    const std::uint8_t* const levels = opacities.data();
    const std::uint8_t* const tints = look.tints.ofPoints.data();
    if (crowded) {
        std::vector<std::uint8_t> piles(m_alpha.size() + 1);
        std::vector<std::uint8_t> pileTints(tinted ? piles.size() : 0);
        const auto strength = static_cast<unsigned>(std::lround(256 * look.opacity));
        forEachCorner(grid, points,
                      [=, pile = piles.data(), pileTint = pileTints.data()](std::size_t i, int corner) {
                          blend(pile[corner], outOf256(levels[i]), strength);
                          if (tinted && levels[i] > 0) pileTint[corner] = tints[i];
                      });
        for (int corner = 0; corner < grid.nowhere; ++corner)
            if (piles[corner] > 0) stampAt(corner, outOf256(piles[corner]), tinted ? pileTints[corner] : 0);
    } else {
        forEachCorner(grid, points, [&](std::size_t i, int corner) {
            if (levels[i] > 0 && corner != grid.nowhere)
                stampAt(corner, outOf256(levels[i]), tinted ? tints[i] : 0);
        });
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
