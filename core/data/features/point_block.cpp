#include "core/data/features/point_block.h"

#include "core/base/vector_loops.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace riffle {
namespace {

constexpr std::size_t kLanes = 8;
/// Two sums at once, so that no addition waits for the one before.
constexpr std::size_t kTilePoints = 2 * kLanes;

using Octet [[gnu::vector_size(32), gnu::aligned(4), gnu::may_alias]] = float;

[[gnu::always_inline]] inline const Octet* octetAt(const float* first) {
    return reinterpret_cast<const Octet*>(first);
}

RIFFLE_VECTORISED float squaredFloatGap(RowVector a, RowVector b) {
    Octet sums{};
    std::size_t i = 0;
    for (; i + kLanes <= a.size(); i += kLanes) {
        const Octet gap = *octetAt(&a[i]) - *octetAt(&b[i]);
        sums += gap * gap;
    }
    float sum = ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
    for (; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
    return sum;
}

RIFFLE_VECTORISED void distancesToTiles(const float* tile, RowVector vector, std::span<float> out) {
    for (std::size_t first = 0; first < out.size(); first += kTilePoints) {
        Octet low{};
        Octet high{};
        for (const float x : vector) {
            const Octet lowGap = *octetAt(tile) - x;
            const Octet highGap = *octetAt(tile + kLanes) - x;
            low += lowGap * lowGap;
            high += highGap * highGap;
            tile += kTilePoints;
        }
        std::array<float, kTilePoints> lengths;
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
            lengths[lane] = low[lane];
            lengths[kLanes + lane] = high[lane];
        }
        for (float& length : lengths) length = std::sqrt(length);
        std::copy_n(lengths.begin(), std::min(kTilePoints, out.size() - first), &out[first]);
    }
}

} // namespace

float distanceBetween(RowVector a, RowVector b) {
    return std::sqrt(squaredFloatGap(a, b));
}

PointBlock::PointBlock(std::span<const RowVector> points) : m_size(points.size()) {
    const std::size_t width = points.empty() ? 0 : points[0].size();
    m_tiles.resize((m_size + kTilePoints - 1) / kTilePoints * kTilePoints * width);
    for (std::size_t i = 0; i < m_size; ++i)
        for (std::size_t axis = 0; axis < width; ++axis)
            m_tiles[(i / kTilePoints * width + axis) * kTilePoints + i % kTilePoints] = points[i][axis];
}

void PointBlock::distancesTo(RowVector vector, std::span<float> out) const {
    distancesToTiles(m_tiles.data(), vector, out);
}

} // namespace riffle
