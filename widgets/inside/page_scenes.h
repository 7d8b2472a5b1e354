#pragma once

#include "shown.h"

// The scenes that the window puts together itself.
namespace riffle {

/// Of the item pointed at, or else the summary's oldest.
Scene lifetimesScene(const Shown& shown, const Pointing& pointing);
/// The estimate and the exact answer, above the estimator's own panels.
Scene estimateScene(const Shown& shown);

} // namespace riffle
