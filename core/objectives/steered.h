#pragma once

#include "core/objectives/objective.h"

#include <memory>
#include <vector>

namespace riffle {

/// f(S + kept) - f(kept): what a set adds to the kept items, which count in every sample. It is monotone and
/// submodular if f is.
std::shared_ptr<const Objective> objectiveGiven(std::shared_ptr<const Objective> objective,
                                                std::vector<HeldItem> kept);

/// f(S) plus, for each member, `bonus` times its weight's share of `heaviest`. That part is modular, so the
/// sum is monotone and submodular if f is.
std::shared_ptr<const Objective> objectiveWithWeights(std::shared_ptr<const Objective> objective,
                                                      double bonus, double heaviest);

} // namespace riffle
