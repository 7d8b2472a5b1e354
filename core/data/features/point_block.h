#pragma once

#include <span>
#include <vector>

namespace riffle {

/// A row's place in a FeatureSpace.
using RowVector = std::span<const float>;

/// Euclidean. It may differ from a PointBlock's in the last bits.
float distanceBetween(RowVector a, RowVector b);

/// Vectors of one length, laid out for measuring one vector against all of them.
class PointBlock {
public:
    PointBlock() = default;
    explicit PointBlock(std::span<const RowVector> points);

    std::size_t size() const { return m_size; }
    /// One for each point.
    void distancesTo(RowVector vector, std::span<float> out) const;

private:
    std::size_t m_size = 0;
    /// Tiles of points; within a tile, coordinate by coordinate.
    std::vector<float> m_tiles;
};

} // namespace riffle
