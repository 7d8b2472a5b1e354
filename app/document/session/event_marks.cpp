#include "app/document/session/event_marks.h"

#include "core/replay/explain/why.h"

#include <set>

namespace riffle {
namespace {

std::vector<Step> changesIn(const SummaryHistory& history) {
    std::set<Step> steps;
    for (const SummaryHistory::Membership& membership : history.memberships())
        steps.insert({membership.from, membership.to.value_or(membership.from)});
    return {steps.begin(), steps.end()};
}

} // namespace

Player::Search searchFor(Event event, std::size_t entrant) {
    return [=](Replay& replay, const Progress& progress) {
        return event == Event::SummaryChanges ? findChange(replay, entrant, Direction::Forward, progress)
                                              : findEvent(replay, entrant, event, progress);
    };
}

EventMarks::EventMarks() {
    connect(&m_worker, &Worker::failed, this, [this] { // the replay meets the same fault, and reports it
        m_busy = false;
        Q_EMIT changed();
    });
}

void EventMarks::follow(const PlanPtr& plan, std::size_t entrant) {
    if (m_plan && plan->isOneRunWith(*m_plan) && entrant == m_entrant) return;
    if (m_plan && !plan->data->isOneStreamWith(*m_plan->data)) m_asked = false;
    m_plan = plan;
    m_entrant = entrant;
    m_history = {};
    restart();
}

void EventMarks::setEvent(Event event) {
    const bool known = event == m_event && (m_busy || m_steps);
    m_event = event;
    m_asked = true;
    if (m_plan && !known) restart();
}

std::shared_ptr<const SummaryHistory> EventMarks::knownHistory(const Plan& plan, std::size_t entrant) const {
    return m_history && plan.isOneRunWith(*m_plan) && entrant == m_entrant ? m_history : nullptr;
}

void EventMarks::restart() {
    m_steps = {};
    m_busy = m_entrant < m_plan->entrants.size() && !m_plan->data->isLive() &&
             (m_asked ||
              (m_plan->data->size() <= kLongestUnasked && !m_plan->entrants[m_entrant].entry->isOffline));
    m_worker.cancel();
    Q_EMIT changed();
    if (!m_busy) return;
    m_worker.submit([this, plan = m_plan, entrant = m_entrant, event = m_event](const JobContext& job) {
        const Progress quiet{job.progress.stop};
        sleepFor(std::chrono::milliseconds(300), quiet.stop); // a slider being dragged needs the cores more
        const auto history = event == Event::SummaryChanges
                                 ? std::make_shared<const SummaryHistory>(historyOf(*plan, entrant, quiet))
                                 : nullptr;
        const auto steps = std::make_shared<const std::vector<Step>>(
            history ? changesIn(*history) : stepsOfEvent(plan, entrant, event, quiet));
        job.deliver([this, history, steps] {
            m_busy = false;
            m_steps = steps;
            if (history) m_history = history;
            Q_EMIT changed();
        });
    });
}

} // namespace riffle
