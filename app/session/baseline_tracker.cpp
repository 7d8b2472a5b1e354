#include "baseline_tracker.h"

#include <QElapsedTimer>

namespace riffle {

BaselineTracker::BaselineTracker() {
    connect(&m_worker, &Worker::failed, this, &BaselineTracker::failed);
}

void BaselineTracker::follow(const std::shared_ptr<const Plan>& plan, Step step, bool resting) {
    if (plan != m_plan && (!m_plan || !plan->sharesBaselineWith(*m_plan))) {
        m_worker.cancel();
        m_busy = false;
        m_results.clear();
        m_baseline = std::make_shared<Baseline>(plan);
    }
    m_plan = plan;
    m_step = step;
    m_resting = resting;
    // A point off the curves' grid is of use only while the replay rests on it.
    std::erase_if(m_results, [&](const auto& result) {
        return result.first != step && result.first % curveStride(result.first) != 0;
    });
    if (!m_busy) computeMissing();
}

std::vector<Step> BaselineTracker::missingSteps() const {
    if (!m_plan || !m_plan->experiment.baseline || m_step == 0) return {};
    std::vector<Step> steps = curveSteps(m_step);
    if (m_resting)
        std::rotate(steps.begin(), steps.end() - 1, steps.end());
    else if (m_step % curveStride(m_step) != 0)
        steps.pop_back();
    std::erase_if(steps, [&](Step step) { return m_results.contains(step); });
    return steps;
}

void BaselineTracker::computeMissing() {
    std::vector<Step> steps = missingSteps();
    m_busy = !steps.empty();
    if (!m_busy) return;
    m_worker.submit([this, steps = std::move(steps), baseline = m_baseline](const Worker::Line& line) {
        // Short batches, because what is wanted changes as the replay moves.
        QElapsedTimer clock;
        clock.start();
        std::vector<BaselineResult> batch;
        while (batch.size() < steps.size() && !clock.hasExpired(80))
            batch.push_back(baseline->at(steps[batch.size()], line.progress.stop));
        line.deliver([this, batch] {
            for (const BaselineResult& result : batch) m_results[result.point.step] = result;
            computeMissing();
            Q_EMIT advanced();
        });
    });
}

Curve BaselineTracker::curve() const {
    Curve curve;
    for (const Step step : curveSteps(m_step))
        if (const auto known = m_results.find(step); known != m_results.end())
            curve.push_back(known->second.point);
    return curve;
}

std::optional<BaselineResult> BaselineTracker::latest() const {
    const Curve known = curve();
    return known.empty() ? std::nullopt : std::optional(m_results.at(known.back().step));
}

} // namespace riffle
