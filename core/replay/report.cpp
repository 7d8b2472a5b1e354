#include "core/replay/report.h"

#include "core/replay/baseline.h"
#include "core/replay/hints.h"
#include "core/replay/replay.h"

#include <atomic>
#include <future>

namespace riffle {

Report runTo(const PlanPtr& plan, Position position, const Progress& progress) {
    Report report{plan->reachable(position)};
    std::atomic<double> baselineShare = plan->experiment.baseline ? 0 : 1;
    const Progress ofBaselines{progress.stop, [&](double share) { baselineShare = share; }};
    std::future<std::map<const Question*, AlgorithmResult>> baselines;
    if (plan->experiment.baseline)
        baselines = std::async(std::launch::async, baselinesOf, plan, report.position, true, ofBaselines);

    Replay replay(plan, 0);
    replay.seek(report.position.step, {progress.stop, [&](double share) {
                                           progress.report(std::min<double>(share, baselineShare));
                                       }});
    for (std::size_t entrant = 0; entrant < plan->entrants.size(); ++entrant)
        report.results.push_back(replay.result(entrant, report.position.wait));
    report.hints = raceHints(*plan, {progress.stop});
    if (!baselines.valid()) return report;
    while (baselines.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready)
        progress.report(baselineShare);
    report.baselines = baselines.get();
    return report;
}

} // namespace riffle
