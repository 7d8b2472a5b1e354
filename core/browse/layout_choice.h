#pragma once

#include "core/browse/presentation.h"
#include "core/experiment/plan.h"

namespace riffle {

/// Whether the plan's items may be drawn on a NeighbourMap. Balls, ranges and drawings need true axes, and a
/// plane or the globe shows all there is to see.
bool allowsMap(const Plan& plan);
/// The wanted layout where it is allowed. By default typical and unusual rows are on the map.
Layout layoutFor(const Plan& plan, std::optional<Layout> wanted);
/// Whether Layout::Axes shows the space that rows are compared in. Places, and one or two features, keep
/// their own axes.
bool drawsPcaOfRowVectors(const Plan& plan);

} // namespace riffle
