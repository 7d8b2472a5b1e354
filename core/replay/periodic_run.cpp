#include "periodic_run.h"

#include "baseline.h"
#include "feed.h"
#include "replay.h"

#include <utility>

namespace riffle {
namespace {

/// A replay whose baseline keeps up with it, as the items behind it may soon be gone.
class PeriodicRun {
public:
    explicit PeriodicRun(const std::shared_ptr<const Plan>& plan) : m_replay(plan, 0), m_baseline(plan) {
        if (plan->experiment.baseline) m_questions = plan->questions();
    }

    const std::shared_ptr<const Plan>& sharedPlan() const { return m_replay.plan(); }
    const Plan& plan() const { return *m_replay.plan(); }
    Step position() const { return m_replay.position(); }

    /// False at the end of the stream.
    bool step(Feed* feed) {
        while (m_replay.atEnd() && feed && !feed->ended()) {
            if (!feed->hasRows(std::chrono::milliseconds(50))) continue;
            feed->advance(m_replay.release(0));
            m_replay.continueWith(std::make_shared<const Plan>(plan(), feed->newest()));
            m_baseline = Baseline(m_replay.plan());
        }
        if (m_replay.atEnd()) return false;
        m_replay.step();
        if (position() % baselineStride(plan(), position()) == 0)
            for (const Question question : m_questions)
                m_points[{question, position()}] = m_baseline.at(position(), question).point;
        return true;
    }

    Report report() {
        Report report{position()};
        for (std::size_t entrant = 0; entrant < plan().entrants.size(); ++entrant)
            report.results.push_back(m_replay.standing(entrant));
        for (const Question question : m_questions) {
            BaselineResult result = m_baseline.at(position(), question);
            Curve curve;
            for (const Step step : curveSteps(position(), baselineStride(plan(), position())))
                curve.push_back(step == position() ? result.point : m_points.at({question, step}));
            report.baselines[question] =
                baselineStanding(plan(), question, position(), std::move(result), std::move(curve));
        }
        return report;
    }

private:
    Replay m_replay;
    Baseline m_baseline;
    std::vector<Question> m_questions;
    std::map<std::pair<Question, Step>, CurvePoint> m_points;
};

} // namespace

void runPeriodically(std::shared_ptr<const Plan> plan, Feed* feed, const ReportTimes& times,
                     const std::function<void(const std::shared_ptr<const Plan>&, const Report&)>& onReport) {
    PeriodicRun run(std::exchange(plan, nullptr));
    std::optional<Step> reported;
    const auto report = [&] {
        if (std::exchange(reported, run.position()) != run.position())
            onReport(run.sharedPlan(), run.report());
    };
    while (run.position() != times.last && run.step(feed))
        if (times.every && run.position() % *times.every == 0) report();
    report();
    if (feed && run.position() != times.last && !feed->failure().empty()) throw DataError(feed->failure());
}

} // namespace riffle
