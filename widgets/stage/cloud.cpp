#include "widgets/stage/cloud.h"

#include "core/base/vector_loops.h"
#include "widgets/stage/dot_stamp.h"

#include <array>
#include <cmath>
#include <cstring>

namespace riffle {
namespace {

std::uint16_t outOf256(std::uint8_t level) {
    return level + (level >> 7U);
}

/// Both factors are out of 256.
void blend(std::uint8_t& alpha, unsigned opacity, unsigned coverage) {
    alpha += ((255U - alpha) * opacity * coverage + 0x8000) >> 16;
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

/// Calls visit(index, byte) for the bytes that are not zero, and for some that are. Most of a stage is empty.
template <class Visit>
void forEachNonZero(const std::uint8_t* bytes, std::size_t count, Visit visit) {
    std::size_t index = 0;
    for (std::uint64_t eight = 0; index + sizeof(eight) <= count; index += sizeof(eight)) {
        std::memcpy(&eight, bytes + index, sizeof(eight));
        if (eight == 0) continue;
#pragma GCC unroll 8
        for (std::size_t i = 0; i < sizeof(eight); ++i) visit(index + i, bytes[index + i]);
    }
    for (; index < count; ++index) visit(index, bytes[index]);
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
    const DotStamp stamp(side, crowded ? 1 : look.opacity);

    // Only alpha is blended. A border of one stamp spares clipping.
    const std::size_t stride = size.width() + side + stamp.span();
    m_alpha.assign(stride * (size.height() + side + stamp.span()), 0);
    const bool tinted = !look.tints.palette.empty();
    m_tint.assign(tinted ? m_alpha.size() : 0, 0);
    const double scale = viewport.scale * look.pixelRatio;
    const QPointF origin = (viewport.toPixel({0, 0}) - viewport.pixels.topLeft()) * look.pixelRatio +
                           QPointF(side / 2.0 + 0.5, side / 2.0 + 0.5);
    const StampGrid grid{origin, scale, size + QSize(side, side), static_cast<int>(stride),
                         static_cast<int>(m_alpha.size())};
    std::uint8_t* const alphas = m_alpha.data();
    const auto stampAt = [&](std::size_t corner, std::uint16_t opacity, std::uint8_t tint) {
        for (int line = 0; tinted && line < side; ++line)
            for (int column = 0; column < side; ++column)
                if (const std::size_t under = corner + line * stride + column;
                    opacity * stamp.coverage(column, line) > 128U * alphas[under])
                    m_tint[under] = tint;
        stamp.blendInto(alphas + corner, stride, opacity);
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
        forEachNonZero(piles.data(), grid.nowhere, [&](std::size_t corner, std::uint8_t pile) {
            if (pile > 0) stampAt(corner, outOf256(pile), tinted ? pileTints[corner] : 0);
        });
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
        std::fill_n(pixels, size.width(), 0);
        const QRgb* const shade = shades.data();
        const std::uint8_t* const tint = tinted ? &m_tint[start] : nullptr;
        forEachNonZero(alphas + start, size.width(), [=](std::size_t x, std::uint8_t alpha) {
            pixels[x] = shade[(tint ? 256 * tint[x] : 0) + alpha];
        });
    }
    return m_image;
}

} // namespace riffle
