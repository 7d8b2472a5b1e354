#pragma once

#include "core/data/dataset.h"

namespace riffle {

class FeatureSpace;
class RowVectors;

/// Where each item is drawn. Fitted to the whole file or the warm-up, for the eye only: no algorithm sees it.
struct Projection {
    enum class Kind {
        Plane, ///< one or two features, as they are after scaling
        Pca,
        Map, ///< x is the longitude, y the latitude
        Sets,
        Neighbours, ///< see NeighbourMap; only nearness means anything
    };
    struct Point {
        float x = 0;
        float y = 0;
    };

    using Placer = std::function<std::array<double, 2>(const Dataset&, ItemId)>;

    Kind kind = Kind::Plane;
    /// Set if it is drawn from RowVectors, and not from the columns' roles.
    std::shared_ptr<const FeatureSpace> space;
    /// Relative to the origin, so that floats can tell large neighbouring values apart.
    std::vector<Point> points;
    ItemSlots items;
    /// Gives an item's place on the axes. Projections of one live input share it.
    std::shared_ptr<const Placer> placer;
    double originX = 0;
    double originY = 0;
    /// What a point's 1 is worth on the axes.
    double unit = 1;
    /// The corners of the box around all points but far-off strays.
    Point low;
    Point high;
    std::string xName;
    std::string yName;
    /// Under PCA, the share of the variance that each axis shows.
    std::array<double, 2> varianceShares{};
    /// For the plane and PCA: where a step of 1 along each feature goes, and where the zero vector lies, on
    /// the axes.
    std::vector<std::array<double, 2>> featureAxes;
    std::array<double, 2> zeroAt{};

    Point at(ItemId item) const { return points[items.slotOf(item)]; }
    /// Where any point of the items' space is drawn. Not for sets or row vectors.
    Point pointFor(std::span<const double> point) const;
};

Projection project(const Dataset& data, Space space, const Progress& progress = {});
/// On a NeighbourMap.
Projection projectNeighbours(const Dataset& data, const RowVectors& vectors, const Progress& progress = {});
Projection projectRowsByPca(const Dataset& data, const RowVectors& vectors, const Progress& progress = {});
/// On the same axes, for a later dataset of the same live input.
Projection continued(const Projection& before, const Dataset& data);

} // namespace riffle
