#pragma once

#include "core/data/features/feature_space.h"

namespace riffle {

/// A place in the plane for any vector of a FeatureSpace, near those that it is like. A sample of the rows is
/// laid out by t-SNE; any other vector goes to the mean of its three nearest among those, weighted by
/// distance^-4. Immutable.
class NeighbourMap {
public:
    NeighbourMap(const Dataset& data, const RowVectors& vectors, const Progress& progress);

    /// Items are scattered a little, so that many equal rows show as a patch. Those without a vector lie in a
    /// patch of their own, in a corner.
    std::array<double, 2> placeOf(ItemId item, RowVector vector) const;

private:
    /// Along the leading principal components, which are quicker to search.
    std::vector<float> reduced(RowVector vector) const;

    /// Coordinate by coordinate.
    std::vector<float> m_components;
    PointBlock m_landmarks;
    std::vector<std::array<float, 2>> m_places;
    std::array<double, 2> m_corner{};
    double m_scatter = 1;
};

} // namespace riffle
