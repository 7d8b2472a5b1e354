#pragma once

#include "core/estimators/estimator.h"

namespace riffle {

/// The plane that the stage shows, in the units of its labels.
class StageAxes {
public:
    explicit StageAxes(const EstimatorConfig& config)
        : m_plane(config.plane), m_flat(config.stream.data().dimension() == 1) {}

    std::vector<Spot> spotsOf(const Stream& stream, std::span<const ItemId> items) const;
    /// With a single feature, y is noise that only spreads the items for the eye.
    bool isFlat() const { return m_flat; }
    /// Around all items but far-off strays.
    Box box() const;
    /// The plane's longer side; above zero.
    double extent() const;
    /// Where a step of 1 along each feature goes. None on a map.
    const std::vector<std::array<double, 2>>& featureAxes() const { return m_plane->featureAxes; }
    Spot zero() const { return {m_plane->zeroAt[0], m_plane->zeroAt[1]}; }

    /// Across the stage: the spots whose dot product with the normal is the offset. None for a normal of
    /// zero.
    std::vector<std::vector<Spot>> lineWhere(Spot normal, double offset) const;

private:
    std::shared_ptr<const Projection> m_plane;
    bool m_flat;
};

} // namespace riffle
