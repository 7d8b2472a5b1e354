#include "core/replay/periodic_run.h"

#include "core/data/live/feed.h"
#include "core/replay/baseline.h"
#include "core/replay/replay.h"

#include <utility>

namespace riffle {
namespace {

/// A replay whose baseline keeps up with it, as the items behind it may soon be gone.
class PeriodicRun {
public:
    explicit PeriodicRun(const PlanPtr& plan) : m_replay(plan, 0), m_baseline(plan) {
        if (plan->experiment.baseline) m_questions = plan->questions();
    }

    const PlanPtr& sharedPlan() const { return m_replay.plan(); }
    const Plan& plan() const { return *m_replay.plan(); }
    Step position() const { return m_replay.position(); }

    /// False at the end of the stream.
    bool step(Feed* feed, const ReportTimes& times) {
        while (m_replay.atEnd() && feed && !feed->ended() && !times.isStopped()) {
            if (!feed->hasRows(std::chrono::milliseconds(50))) continue;
            feed->advance(m_replay.release(0));
            m_replay.continueWith(std::make_shared<const Plan>(plan(), feed->newest()));
            m_baseline = Baseline(m_replay.plan());
        }
        if (m_replay.atEnd()) return false;
        m_replay.step();
        if (position() % baselineStride(plan(), position()) == 0)
            for (const Question* question : m_questions)
                m_points[{question, position()}] = m_baseline.at(position(), question).now;
        return true;
    }

    Report report() {
        Report report{position()};
        for (std::size_t entrant = 0; entrant < plan().entrants.size(); ++entrant)
            report.results.push_back(m_replay.result(entrant));
        for (const Question* question : m_questions) {
            AlgorithmResult& result = report.baselines[question] = m_baseline.at(position(), question);
            result.expected = question->expected(plan(), result.items, position());
            for (const Step step : curveSteps(position(), baselineStride(plan(), position())))
                result.curve.push_back(step == position() ? result.now : m_points.at({question, step}));
        }
        return report;
    }

private:
    Replay m_replay;
    Baseline m_baseline;
    std::vector<const Question*> m_questions;
    std::map<std::pair<const Question*, Step>, CurvePoint> m_points;
};

} // namespace

void runPeriodically(PlanPtr plan, Feed* feed, const ReportTimes& times,
                     const std::function<void(const PlanPtr&, const Report&)>& onReport) {
    PeriodicRun run(std::exchange(plan, nullptr));
    std::optional<Step> reported;
    const auto report = [&] {
        if (std::exchange(reported, run.position()) != run.position())
            onReport(run.sharedPlan(), run.report());
    };
    while (run.position() != times.last && !times.isStopped() && run.step(feed, times))
        if (times.every && run.position() % *times.every == 0) report();
    report();
    if (feed && run.position() != times.last && !feed->failure().empty()) throw DataError(feed->failure());
}

} // namespace riffle
