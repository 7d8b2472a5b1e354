#include "app/document/session/trial_runner.h"

#include "core/replay/explain/uniformity.h"

#include <QElapsedTimer>

namespace riffle {
namespace {

constexpr std::size_t kMostTrialRuns = 20'000;
constexpr qint64 kLongestTrialMs = 60'000;

} // namespace

void TrialRunner::follow(const ViewState& shown) {
    const bool wanted =
        shown && shown.resting() && shown.inspected() && isSample(shown.inspected()->entry->sketch.output);
    if (wanted && m_subject && m_subject.plan == shown.plan && m_subject.entrant() == shown.entrant() &&
        m_subject.frame->position() == shown.frame->position())
        return;
    m_scene = {};
    m_subject = wanted ? shown : ViewState();
    if (!wanted) return m_worker.cancel();
    m_worker.submit([this, shown](const JobContext& job) {
        UniformityTrial trial(shown.plan, shown.entrant(), shown.frame->position());
        QElapsedTimer whole;
        whole.start();
        // A fifth more seeds at a time, so that the histogram can be seen to flatten.
        while (trial.runs() < kMostTrialRuns && !whole.hasExpired(kLongestTrialMs)) {
            const std::size_t goal = std::min(kMostTrialRuns, trial.runs() + trial.runs() / 5 + 1);
            const qint64 start = whole.elapsed();
            do trial.runAnother(job.progress.stop);
            while (trial.runs() < goal && whole.elapsed() < start + 250);
            job.deliver([this, scene = std::make_shared<const Scene>(trial.describe())] {
                m_scene = scene;
                Q_EMIT advanced();
            });
            sleepFor(std::chrono::milliseconds(start + 100 - whole.elapsed()), job.progress.stop);
            job.progress.report(0);
        }
    });
}

} // namespace riffle
