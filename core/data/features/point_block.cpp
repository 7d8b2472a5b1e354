#include "core/data/features/point_block.h"

#include "core/base/parallel.h"
#include "core/base/vector_loops.h"
#include "core/data/features/tile_distances.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace riffle {
namespace {

constexpr std::size_t kLanes = 8;
constexpr std::size_t kVectorsAtOnce = 48;

using Octet [[gnu::vector_size(32)]] = float;
using UnalignedOctet [[gnu::vector_size(32), gnu::aligned(4), gnu::may_alias]] = float;

[[gnu::always_inline]] inline const UnalignedOctet* octetAt(const float* first) {
    return reinterpret_cast<const UnalignedOctet*>(first);
}

RIFFLE_VECTORISED float squaredFloatGap(std::span<const float> a, float aFactor, const float* b,
                                        float bFactor) {
    std::array<Octet, 4> parts{}; // so that no addition waits for the one before
    std::size_t i = 0;
    for (; i + 4 * kLanes <= a.size();) {
#pragma GCC unroll 4
        for (std::size_t part = 0; part < 4; ++part, i += kLanes) {
            const Octet gap = *octetAt(&a[i]) * aFactor - *octetAt(b + i) * bFactor;
            parts[part] += gap * gap;
        }
    }
    Octet sums = (parts[0] + parts[1]) + (parts[2] + parts[3]);
    for (; i + kLanes <= a.size(); i += kLanes) {
        const Octet gap = *octetAt(&a[i]) * aFactor - *octetAt(b + i) * bFactor;
        sums += gap * gap;
    }
    float sum = ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
    for (; i < a.size(); ++i) {
        const float gap = a[i] * aFactor - b[i] * bFactor;
        sum += gap * gap;
    }
    return sum;
}

RIFFLE_VECTORISED void writeCoordinates(RowVector vector, float* out) {
    std::size_t i = 0;
    for (; i + kLanes <= vector.size(); i += kLanes)
        *reinterpret_cast<UnalignedOctet*>(out + i) = *octetAt(&vector.unscaled()[i]) * vector.factor();
    for (; i < vector.size(); ++i) out[i] = vector[i];
}

} // namespace

float distanceBetween(RowVector a, RowVector b) {
    return std::sqrt(squaredFloatGap(a.unscaled(), a.factor(), b.unscaled().data(), b.factor()));
}

float squaredLength(std::span<const float> vector) {
    return squaredFloatGap(vector, 1, vector.data(), 0);
}

PointBlock::PointBlock(std::span<const RowVector> points)
    : m_size(points.size()), m_width(points.empty() ? 0 : points[0].size()),
      m_tiles((m_size + kTilePoints - 1) / kTilePoints * kTilePoints * m_width) {
    constexpr std::size_t axesAtOnce = 64; // that part of a tile fits the nearest cache
    for (std::size_t first = 0; first < m_size; first += kTilePoints)
        for (std::size_t from = 0; from < m_width; from += axesAtOnce)
            for (std::size_t i = first; i < std::min(m_size, first + kTilePoints); ++i) {
                const RowVector point = points[i];
                float* const column = &m_tiles[first * m_width + i - first];
                for (std::size_t axis = from; axis < std::min(m_width, from + axesAtOnce); ++axis)
                    column[axis * kTilePoints] = point[axis];
            }
}

void PointBlock::distancesTo(RowVector vector, std::span<float> out) const {
    distancesTo({&vector, 1}, std::array{out.data()});
}

void PointBlock::distancesTo(std::span<const RowVector> vectors, std::span<float* const> out) const {
    if (m_size == 0) return;
    thread_local std::vector<float> coordinates;
    coordinates.resize(std::max(coordinates.size(), kVectorsAtOnce * m_width));
    std::array<float, kVectorsAtOnce * kTilePoints> block;
    for (std::size_t first = 0; first < vectors.size(); first += kVectorsAtOnce) {
        const std::size_t count = std::min(kVectorsAtOnce, vectors.size() - first);
        for (std::size_t i = 0; i < count; ++i)
            writeCoordinates(vectors[first + i], coordinates.data() + i * m_width);
        for (std::size_t point = 0; point < m_size; point += kTilePoints) {
            const std::size_t points = std::min(kTilePoints, m_size - point);
            tileDistances(
                {m_tiles.data() + point * m_width, points, m_width, coordinates.data(), count, block.data()});
            for (std::size_t i = 0; i < count; ++i) {
                if (points == kTilePoints) // a copy of known length is inlined
                    std::memcpy(out[first + i] + point, &block[i * kTilePoints], kTilePoints * sizeof(float));
                else
                    std::copy_n(&block[i * kTilePoints], points, out[first + i] + point);
            }
        }
    }
    for (std::size_t i = 0; i < vectors.size(); ++i)
        if (vectors[i].empty()) std::fill_n(out[i], m_size, INFINITY);
}

std::vector<std::vector<float>> PointBlock::distancesToEach(std::span<const RowVector> vectors) const {
    constexpr std::size_t workForThread = 20'000'000;
    std::vector<std::vector<float>> rows(vectors.size());
    std::vector<float*> starts(rows.size());
    inParallel(
        rows.size(), {},
        [&](std::size_t from, std::size_t to) {
            for (std::size_t i = from; i < to; ++i) starts[i] = (rows[i] = std::vector<float>(m_size)).data();
            distancesTo(vectors.subspan(from, to - from), std::span(starts).subspan(from));
        },
        kVectorsAtOnce * (1 + workForThread / (kVectorsAtOnce * (m_size + 1) * (m_width + 16))));
    return rows;
}

} // namespace riffle
