#include "app/document/session/baseline_tracker.h"

#include <QElapsedTimer>

namespace riffle {

BaselineTracker::BaselineTracker() {
    connect(&m_worker, &Worker::failed, this, &BaselineTracker::failed);
}

void BaselineTracker::follow(const PlanPtr& plan, const Question* question, Position position, bool resting) {
    if (question != m_question || (plan != m_plan && (!m_plan || !plan->sharesBaselineWith(*m_plan)))) {
        m_worker.cancel();
        m_busy = false;
        m_results.clear();
        m_baseline = std::make_shared<Baseline>(plan);
    } else if (plan->data != m_plan->data) {
        m_baseline = std::make_shared<Baseline>(plan);
    }
    m_plan = plan;
    m_question = question;
    m_position = position;
    m_resting = resting;
    // A point off the curves' grid is of use only while the replay rests on it.
    std::erase_if(m_results, [&](const auto& result) {
        const Step step = result.first.first;
        return result.first != keyOf(position) &&
               (step % curveStride(step) != 0 || result.first != keyOf(step));
    });
    if (!m_busy) computeMissing();
}

BaselineTracker::Key BaselineTracker::keyOf(Position position) const {
    if (position.step >= m_plan->data->earliest()) return {position.step, m_plan->stream.now(position)};
    // Live input no longer tells when that step was.
    const Key unknown{position.step, -kNever};
    const auto known = m_results.lower_bound(unknown);
    return known != m_results.end() && known->first.first == position.step ? known->first : unknown;
}

std::vector<Position> BaselineTracker::wanted() const {
    if (!m_plan || !m_plan->experiment.baseline || m_position.step == 0) return {};
    const Step stride = baselineStride(*m_plan, m_position.step);
    const std::vector<Step> steps = curveSteps(m_position.step, stride);
    std::vector<Position> positions(steps.begin(), steps.end());
    if (m_resting)
        positions.back() = m_position;
    else if (m_position.step % stride != 0)
        positions.pop_back();
    return positions;
}

std::vector<Position> BaselineTracker::missing() const {
    std::vector<Position> positions = wanted();
    if (m_resting && !positions.empty()) std::rotate(positions.begin(), positions.end() - 1, positions.end());
    std::erase_if(positions, [&](Position position) {
        return position.step < m_plan->data->earliest() || m_results.contains(keyOf(position));
    });
    return positions;
}

void BaselineTracker::computeMissing() {
    std::vector<Position> steps = missing();
    m_busy = !steps.empty();
    if (!m_busy) return;
    m_worker.submit([this, steps = std::move(steps), baseline = m_baseline,
                     question = m_question](const JobContext& job) {
        // Short batches, because what is wanted changes as the replay moves.
        QElapsedTimer clock;
        clock.start();
        std::vector<AlgorithmResult> batch;
        while (batch.size() < steps.size() && !clock.hasExpired(80))
            batch.push_back(baseline->at(steps[batch.size()], question, job.progress.stop));
        job.deliver([this, batch] {
            for (const AlgorithmResult& result : batch) m_results[{result.now.step, result.now.at}] = result;
            computeMissing();
            Q_EMIT advanced();
        });
    });
}

Curve BaselineTracker::curve() const {
    Curve curve;
    for (const Position position : wanted())
        if (const auto known = m_results.find(keyOf(position)); known != m_results.end())
            curve.push_back(known->second.now);
    return curve;
}

std::optional<AlgorithmResult> BaselineTracker::latest() const {
    const Curve known = curve();
    return known.empty() ? std::nullopt : std::optional(m_results.at({known.back().step, known.back().at}));
}

} // namespace riffle
