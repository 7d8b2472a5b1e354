#pragma once

#include "core/base/stopwatch.h"
#include "core/experiment/plan.h"
#include "core/questions/curves.h"
#include "core/replay/frame.h"

namespace riffle {

/// The offline answer to a question, from all items in view that are alive in some sample. For one thread at
/// a time.
class Baseline {
public:
    explicit Baseline(PlanPtr plan) : m_plan(std::move(plan)) {}

    /// Throws Cancelled when asked to stop.
    AlgorithmResult at(Position position, const Question* question = summaryQuestion(),
                       const std::stop_token& stop = {});
    /// The result at `last`, with its curve unless that is not wanted.
    AlgorithmResult upTo(Position last, const Question* question, bool withCurve = true,
                         const Progress& progress = {});

private:
    PlanPtr m_plan;
    /// Spares drawing the lifetimes of the long dead again at every step.
    std::vector<Moment> m_lastDeaths;
};

/// For each of the plan's questions.
std::map<const Question*, AlgorithmResult> baselinesOf(const PlanPtr& plan, Position last, bool withCurves,
                                                       const Progress& progress);

/// The spacing of the baseline's curve. It is the curves' own or, where so many runs over so many items would
/// take long, a power of two times that. It never shrinks as `last` grows.
Step baselineStride(const Plan& plan, Step last);

} // namespace riffle
