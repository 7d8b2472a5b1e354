#pragma once

#include "frame.h"
#include "plan.h"

namespace riffle {

/// Asks the entrant's algorithm, which has come to that position, and scores its answer. The time is that of
/// the answer alone; the curve and the expectation are left out. Given the frame that attends to it,
/// also makes that frame's scenes.
Standing entrantStanding(const Plan& plan, std::size_t entrant, const Algorithm& algorithm, Position position,
                         Frame* attending = nullptr);

} // namespace riffle
