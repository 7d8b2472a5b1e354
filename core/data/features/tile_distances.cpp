// Highway includes this file once for each instruction set, so it is no part of a unity build.
#include "core/data/features/tile_distances.h"

#include <array>

// Vectors without a fixed size cannot stand in arrays; and the old x86 sets would add only compile time.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3)
#define HWY_TARGET_INCLUDE "core/data/features/tile_distances.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace riffle::HWY_NAMESPACE {

namespace simd = hwy::HWY_NAMESPACE;
using Tag = simd::CappedTag<float, kTilePoints / 2>;

/// So many vectors against so many registers of points. All their sums stay in registers.
template <std::size_t Rows, std::size_t Registers>
HWY_INLINE void measureBlock(const TileTask& task, std::size_t row, std::size_t point) {
    const Tag tag;
    const std::size_t lanes = simd::Lanes(tag);
    const std::size_t width = task.width;
    const float* points = task.tile + point;
    const float* vectors = task.vectors + row * width;
    std::array<simd::Vec<Tag>, Rows * Registers> sums;
#pragma GCC unroll 12
    for (std::size_t i = 0; i < Rows * Registers; ++i) sums[i] = simd::Zero(tag);
    for (std::size_t axis = 0; axis < width; ++axis, points += kTilePoints) {
#pragma GCC unroll 12
        for (std::size_t i = 0; i < Rows * Registers; ++i) {
            const auto gap = simd::Sub(simd::LoadU(tag, points + i % Registers * lanes),
                                       simd::Set(tag, vectors[i / Registers * width + axis]));
            sums[i] = simd::MulAdd(gap, gap, sums[i]);
        }
    }
#pragma GCC unroll 12
    for (std::size_t i = 0; i < Rows * Registers; ++i)
        simd::StoreU(simd::Sqrt(sums[i]), tag,
                     task.out + (row + i / Registers) * kTilePoints + point + i % Registers * lanes);
}

template <std::size_t Rows, std::size_t Registers>
HWY_INLINE void measureColumn(const TileTask& task, std::size_t point) {
    std::size_t row = 0;
    for (; row + Rows <= task.count; row += Rows) measureBlock<Rows, Registers>(task, row, point);
    for (; row < task.count; ++row) measureBlock<1, Registers>(task, row, point);
}

void measureTile(const TileTask& task) {
    const std::size_t lanes = simd::Lanes(Tag());
    std::size_t point = 0;
    for (; point + lanes < task.points; point += 2 * lanes) measureColumn<6, 2>(task, point);
    if (point < task.points) measureColumn<8, 1>(task, point);
}

} // namespace riffle::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace riffle {

HWY_EXPORT(measureTile);

void tileDistances(const TileTask& task) {
    HWY_DYNAMIC_DISPATCH(measureTile)(task);
}

} // namespace riffle
#endif
