#pragma once

#include "frame.h"
#include "plan.h"

// The yardstick of Question::Estimate. All of it is for the moment that the experiment looks ahead to.
namespace riffle {

/// Fills in the items, the parts, and all of `now` that follows from the evidence.
Standing estimateOf(const Plan& plan, const Sketch& sketch, Position position);
Standing exactOf(const Plan& plan, Position position);

/// Adds the estimate's layers to the frame's scene, and makes its other two scenes.
void describeEstimate(const Plan& plan, const Sketch& sketch, Frame& frame);

} // namespace riffle
