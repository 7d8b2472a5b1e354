#pragma once

#include "core/experiment/plan.h"
#include "core/questions/curves.h"

// The best possible answer on a small stream, by exhaustive search, and how far an algorithm falls from it.
namespace riffle {

/// Up to here a curve has a point at every step.
inline constexpr Step kMostOptimumSteps = kMostCurvePoints;
/// In gains or distances of small items: about a second.
inline constexpr std::uint64_t kUsualOptimumWork = 6'000'000;

struct OptimumCurve {
    /// A point for each step from 1, as far as it is known.
    Curve curve;
    SearchEnd end = SearchEnd::Complete;
};

/// For a summary, the highest value that `score` can give within k and the budgets. For k-center and the
/// ball, the least radius with centres placed anywhere. Not for live input. Throws Cancelled.
OptimumCurve optimumAlong(const Plan& plan, const Question* question, const Progress& progress = {},
                          std::uint64_t work = kUsualOptimumWork);

/// The entrant's value over the optimum's, at each step of that curve where the optimum is above zero.
Curve ratiosToOptimum(const Plan& plan, const Entrant& entrant, const Curve& optimum,
                      const Progress& progress = {});
/// The first of the worst ratios up to a step.
std::optional<CurvePoint> worstRatio(const Curve& ratios, const Question* question, Step last);
/// Whether a ratio is worse than a promised one, by more than rounding.
bool breaksPromise(double ratio, double promise, const Question* question);

} // namespace riffle
