#include "director.h"

#include "dashboard.h"
#include "main_window.h"
#include "messages.h"

#include <cmath>

namespace riffle {

Director::Director(MainWindow& window) : m_window(window) {
    m_timer.setInterval(30);
    connect(&m_timer, &QTimer::timeout, this, &Director::advance);
    connect(&window.desk(), &Desk::opened, this, &Director::adoptOpened);
    connect(&window.desk(), &Desk::shownChanged, this, [this] {
        // Some tabs exist only once the dashboard has seen a frame of the new plan.
        const Session& session = m_window.session();
        if (!m_viewsDue || session.shown().plan != session.plan()) return;
        m_viewsDue = false;
        m_window.dashboard().showOnly(m_views);
    });
    // A hint would give the answer away.
    connect(&window.session(), &Session::hintsFound, this, [this] {
        if (m_directing) m_window.messages().allowHints(false);
    });
}

void Director::show(const Beat& beat, const StagedBeat& staged, std::optional<Position> from) {
    m_experiment = beat.run.experiment;
    m_views = beat.views;
    m_goal = staged.position;
    const bool earlier = from && std::pair(from->step, from->wait) < std::pair(m_goal.step, m_goal.wait);
    m_from = earlier ? *from : m_goal;
    Document document = beat.run.document();
    document.position = m_from;
    document.workspace = Workspace::Explore;
    document.sideBySide = std::count(m_views.begin(), m_views.end(), DashboardView::Panes) > 0;
    if (!m_directing) m_window.dashboard().showOnly({DashboardView::Stage});
    m_directing = m_opening = true;
    m_hurried = false;
    m_clock.invalidate();
    m_timer.start();
    m_window.setDriven(earlier);
    m_window.desk().open(document, staged.loaded);
}

void Director::adoptOpened() {
    if (!m_directing) return;
    const Plan& plan = *m_window.session().plan();
    if (!std::exchange(m_opening, false) || plan.experiment != m_experiment) return Q_EMIT displaced();
    m_viewsDue = true;
    if (m_experiment.source.kind == Source::Kind::Demo && !plan.warnings.empty())
        m_window.messages().takeAsSeen(plan.warnings);
}

/// Seeks, where playing would overshoot; and only after each frame, so that a slow replay is still seen to
/// move.
void Director::advance() {
    Session& session = m_window.session();
    if (session.activity() != Session::Activity::Idle) return;
    const bool loadCancelled = m_opening;
    if (m_from == m_goal || loadCancelled) {
        m_opening = false;
        m_timer.stop();
        m_window.setDriven(false);
        return Q_EMIT arrived();
    }
    if (!m_clock.isValid()) m_clock.start();
    const Step items = m_goal.step - m_from.step;
    const double milliseconds = items == 1 ? 300 : 2'500;
    const double share = double(m_clock.elapsed()) / milliseconds;
    if (share >= 1 || m_hurried) return session.seek(m_from = m_goal);
    const Position next = items > 0 ? Position(m_from.step + static_cast<Step>(share * items))
                                    : Position(m_goal.step, std::lerp(m_from.wait, m_goal.wait, share));
    if (next != session.position()) session.seek(next);
}

void Director::hurry() {
    m_hurried = true;
}

void Director::dismiss() {
    m_timer.stop();
    m_window.setDriven(false);
    m_directing = m_opening = m_viewsDue = false;
    m_window.dashboard().showOnly({});
    m_window.messages().allowHints(m_window.dashboard().isVisible());
}

bool Director::strayed() const {
    const Session& session = m_window.session();
    return m_directing && !underWay() && session.plan() &&
           (session.position() != m_goal || session.plan()->experiment != m_experiment);
}

} // namespace riffle
