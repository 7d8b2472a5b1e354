#pragma once

#include "app/document/session/player.h"
#include "core/browse/summary_history.h"
#include "core/stream/trace.h"

namespace riffle {

/// What looks for the next such event from the replay's position.
Player::Search searchFor(Event event, std::size_t entrant);

/// Finds, in the background, the steps at which one kind of event befalls one algorithm.
class EventMarks final : public QObject {
    Q_OBJECT
public:
    /// A longer stream is searched only once the viewer has shown an interest.
    static constexpr Step kLongestUnasked = 50'000;

    EventMarks();

    void follow(const PlanPtr& plan, std::size_t entrant);
    void setEvent(Event event);

    Event marked() const { return m_event; }
    /// Null while unknown.
    const std::shared_ptr<const std::vector<Step>>& steps() const { return m_steps; }
    /// The history that the steps were read from, if it is of that run and entrant; else null.
    std::shared_ptr<const SummaryHistory> knownHistory(const Plan& plan, std::size_t entrant) const;
    bool settled() const { return !m_busy; }

Q_SIGNALS:
    void changed();

private:
    void restart();

    PlanPtr m_plan;
    std::size_t m_entrant = 0;
    Event m_event = Event::SummaryChanges;
    bool m_asked = false;
    bool m_busy = false;
    std::shared_ptr<const std::vector<Step>> m_steps;
    std::shared_ptr<const SummaryHistory> m_history;
    Worker m_worker;
};

} // namespace riffle
