#pragma once

#include "core/data/features/row_vector.h"

namespace riffle {

/// Euclidean. It may differ from a PointBlock's in the last bits.
float distanceBetween(RowVector a, RowVector b);
float squaredLength(std::span<const float> vector);

/// Vectors of one length, laid out for measuring others against all of them.
class PointBlock {
public:
    PointBlock() = default;
    explicit PointBlock(std::span<const RowVector> points);

    std::size_t size() const { return m_size; }
    /// One for each point; infinite from an empty vector.
    void distancesTo(RowVector vector, std::span<float> out) const;
    /// The same for each vector, in blocks that stay in the cache. `out` has a row of size() for each.
    void distancesTo(std::span<const RowVector> vectors, std::span<float* const> out) const;
    /// On all cores, if there is enough to do.
    std::vector<std::vector<float>> distancesToEach(std::span<const RowVector> vectors) const;

private:
    std::size_t m_size = 0;
    std::size_t m_width = 0;
    /// As tileDistances takes them.
    std::vector<float> m_tiles;
};

} // namespace riffle
