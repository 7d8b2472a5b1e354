#include "report.h"

#include "baseline.h"
#include "hints.h"
#include "replay.h"
#include "scoring.h"

#include <future>

namespace riffle {
namespace {

std::map<Question, Standing> baselinesOf(const std::shared_ptr<const Plan>& plan, Position last) {
    std::map<Question, Standing> standings;
    Baseline baseline(plan);
    for (const Question question : plan->questions()) {
        Standing& standing = standings[question];
        for (const Step step : curveSteps(last.step)) {
            BaselineResult result = baseline.at(step == last.step ? last : step, question);
            standing.items = std::move(result.items);
            standing.center = std::move(result.center);
            standing.time = result.time;
            standing.parts = std::move(result.parts);
            standing.curve.push_back(standing.now = result.point);
        }
        if (question == Question::Summary) standing.expected = expectedAt(*plan, standing.items, last);
    }
    return standings;
}

} // namespace

const Standing* Report::baseline(Question question) const {
    const auto found = baselines.find(question);
    return found == baselines.end() ? nullptr : &found->second;
}

Report runTo(const std::shared_ptr<const Plan>& plan, Position position) {
    Report report{plan->reachable(position)};
    std::future<std::map<Question, Standing>> baselines;
    if (plan->experiment.baseline)
        baselines = std::async(std::launch::async, baselinesOf, plan, report.position);

    Replay replay(plan, 0);
    replay.seek(report.position.step);
    for (std::size_t entrant = 0; entrant < plan->entrants.size(); ++entrant)
        report.results.push_back(replay.standing(entrant, report.position.wait));
    report.hints = raceHints(*plan);
    if (baselines.valid()) report.baselines = baselines.get();
    return report;
}

} // namespace riffle
