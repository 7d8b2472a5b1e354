#pragma once

#include <cstddef>

namespace riffle {

inline constexpr std::size_t kTilePoints = 32;

/// A block of a distance matrix, shaped like a matrix product. It sums squared differences rather than
/// products, so that equal rows lie exactly 0 apart.
struct TileTask {
    /// Up to kTilePoints points: coordinate by coordinate, in rows of kTilePoints.
    const float* tile;
    std::size_t points;
    std::size_t width;
    /// Vectors of that width, one after another.
    const float* vectors;
    std::size_t count;
    /// A row of kTilePoints for each vector.
    float* out;
};

/// With AVX-512, AVX2 or NEON, whichever the processor has. Each sum runs in the order of the coordinates,
/// with fused multiply-adds, so those three give the same bits.
void tileDistances(const TileTask& task);

} // namespace riffle
