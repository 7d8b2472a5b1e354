#include "report.h"

#include "baseline.h"
#include "hints.h"
#include "replay.h"
#include "scoring.h"

#include <future>

namespace riffle {
namespace {

Standing baselineStanding(const std::shared_ptr<const Plan>& plan, Step last) {
    Baseline baseline(plan);
    Standing standing;
    for (const Step step : curveSteps(last)) {
        BaselineResult result = baseline.at(step);
        standing.items = std::move(result.items);
        standing.time = result.time;
        standing.curve.push_back(standing.now = result.point);
    }
    standing.expected = expectedAt(*plan, standing.items, last);
    return standing;
}

} // namespace

Report runTo(const std::shared_ptr<const Plan>& plan, Step step) {
    Report report{std::min(step, plan->data->size())};
    std::future<Standing> baseline;
    if (plan->experiment.baseline)
        baseline = std::async(std::launch::async, baselineStanding, plan, report.step);

    Replay replay(plan, 0);
    replay.seek(report.step);
    for (std::size_t entrant = 0; entrant < plan->entrants.size(); ++entrant)
        report.results.push_back(replay.standing(entrant));
    report.hints = raceHints(*plan);
    if (baseline.valid()) report.baseline = baseline.get();
    return report;
}

} // namespace riffle
