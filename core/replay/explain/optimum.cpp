#include "core/replay/explain/optimum.h"

#include "core/replay/replay.h"

namespace riffle {

OptimumCurve optimumAlong(const Plan& plan, const Question* question, const Progress& progress,
                          std::uint64_t work) {
    OptimumCurve optimum;
    WorkAllowance allowance(plan, work, progress.stop);
    const OptimumAt optimumAt = question->optimum(plan, allowance);
    if (!optimumAt || plan.data->isLive()) return {.end = SearchEnd::NoMethod};
    try {
        for (Step step = 1; step <= plan.data->size(); ++step) {
            if (step > kMostOptimumSteps) throw SearchGivenUp(SearchEnd::TooLarge);
            optimum.curve.push_back({.step = step, .value = optimumAt(step), .at = plan.stream.now(step)});
        }
    } catch (const SearchGivenUp& givenUp) {
        optimum.end = givenUp.end;
    }
    return optimum;
}

Curve ratiosToOptimum(const Plan& plan, const Entrant& entrant, const Curve& optimum,
                      const Progress& progress) {
    const auto algorithm = plan.start(entrant);
    std::vector<Moment> deaths(plan.stream.samples());
    Curve ratios;
    for (const CurvePoint& best : optimum) {
        progress.report(double(best.step) / double(optimum.size()));
        offerTo(*algorithm, plan.stream.item(best.step - 1, deaths), plan.stream);
        if (best.value <= 0) continue;
        const double value =
            entrant.question->ask(plan, *entrant.entry, *algorithm, best.step, nullptr).now.value;
        ratios.push_back({best.step, value / best.value});
    }
    return ratios;
}

std::optional<CurvePoint> worstRatio(const Curve& ratios, const Question* question, Step last) {
    std::optional<CurvePoint> worst;
    for (const CurvePoint& ratio : ratios)
        if (ratio.step <= last && (!worst || breaksPromise(ratio.value, worst->value, question)))
            worst = ratio;
    return worst;
}

bool breaksPromise(double ratio, double promise, const Question* question) {
    return question->lowerIsBetter ? ratio > promise * (1 + kOptimumRounding)
                                   : ratio < promise * (1 - kOptimumRounding);
}

} // namespace riffle
