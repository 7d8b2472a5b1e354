#pragma once

#include "core/algorithms/workload.h"
#include "core/experiment/plan.h"

namespace riffle {

/// These keep a trial to a few megabytes and a fraction of a second.
inline constexpr std::size_t kLadderTrialK = 150;
inline constexpr std::size_t kLadderTrialClients = 256;

/// Finds how full a ladder gets on the plan's data, by running coarse ones over a sample of it. The
/// workload is the trial's: one sample, and k and the clients within the limits above.
LadderFills tryLadders(const Plan& plan, const Workload& small);

} // namespace riffle
