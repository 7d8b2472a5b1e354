#include "app/lessons/lesson_playback.h"

#include "app/document/document_controller.h"
#include "app/shell/messages.h"
#include "app/shell/status_line.h"
#include "widgets/explore/dashboard.h"

#include <cmath>

namespace riffle {

LessonPlayback::LessonPlayback(DocumentController& controller, Dashboard& dashboard, Messages& messages)
    : m_controller(controller), m_dashboard(dashboard), m_messages(messages) {
    m_timer.setInterval(30);
    connect(&m_timer, &QTimer::timeout, this, &LessonPlayback::advance);
    connect(&m_controller, &DocumentController::opened, this, &LessonPlayback::adoptOpened);
    connect(&m_controller, &DocumentController::shownChanged, this, [this] {
        // Some tabs exist only once the dashboard has seen a frame of the new plan.
        const Session& session = m_controller.session();
        if (!m_viewsDue || session.shown().plan != session.plan()) return;
        m_viewsDue = false;
        m_dashboard.showOnly(m_views);
    });
    // A hint would give the answer away.
    connect(&m_controller.session(), &Session::hintsFound, this, [this] {
        if (m_active) m_messages.allowHints(false);
    });
}

void LessonPlayback::show(const LessonMoment& moment, const EvaluatedMoment& evaluated, Answers answers,
                          std::optional<Position> from) {
    m_experiment = evaluated.run.experiment;
    m_views = moment.views;
    m_goal = evaluated.position;
    const bool earlier = from && std::pair(from->step, from->wait) < std::pair(m_goal.step, m_goal.wait);
    m_from = earlier ? *from : m_goal;
    Document document = evaluated.run.document();
    document.position = m_from;
    if (!document.presentation.answers && answers == Answers::AtEnd) document.presentation.answers = answers;
    m_controller.session().keepNarration(false);
    document.workspace = Workspace::Explore;
    document.sideBySide = std::count(m_views.begin(), m_views.end(), kSideBySide) > 0;
    if (!m_active) m_dashboard.showOnly({DashboardView()});
    m_active = m_opening = true;
    m_hurried = false;
    m_clock.invalidate();
    m_timer.start();
    m_messages.statusLine()->setDriven(earlier);
    m_controller.open(document, evaluated.loaded);
}

void LessonPlayback::adoptOpened() {
    if (!m_active) return;
    const Plan& plan = *m_controller.session().plan();
    if (!std::exchange(m_opening, false) || plan.experiment != m_experiment) return Q_EMIT displaced();
    m_viewsDue = true;
    if (m_experiment.source.kind == Source::Kind::Demo && !plan.warnings.empty())
        m_messages.takeAsSeen(plan.warnings);
}

/// Seeks, where playing would overshoot; and only after each frame, so that a slow replay is still seen to
/// move.
void LessonPlayback::advance() {
    Session& session = m_controller.session();
    if (session.activity() != Session::Activity::Idle) return;
    const bool loadCancelled = m_opening;
    if (m_from == m_goal || loadCancelled) {
        m_opening = false;
        m_timer.stop();
        m_messages.statusLine()->setDriven(false);
        return Q_EMIT arrived();
    }
    if (!m_clock.isValid()) m_clock.start();
    const Step items = m_goal.step - m_from.step;
    const double milliseconds = items == 1 ? 300 : 2'500;
    const double share = double(m_clock.elapsed()) / milliseconds;
    // Two sentences on the way, each for long enough to be read.
    const int sentence = share < 0.05 ? 0 : share < 0.5 ? 1 : 2;
    session.keepNarration(std::exchange(m_sentence, sentence) == sentence && share < 1 && !m_hurried);
    if (share >= 1 || m_hurried) return session.seek(m_from = m_goal);
    const Position next = items > 0 ? Position(m_from.step + static_cast<Step>(share * items))
                                    : Position(m_goal.step, std::lerp(m_from.wait, m_goal.wait, share));
    if (next != session.position()) session.seek(next);
}

void LessonPlayback::hurry() {
    m_hurried = true;
}

void LessonPlayback::dismiss() {
    m_timer.stop();
    m_messages.statusLine()->setDriven(false);
    m_active = m_opening = m_viewsDue = false;
    m_controller.session().keepNarration(false);
    m_dashboard.showOnly({});
    m_messages.allowHints(m_dashboard.isVisible());
}

bool LessonPlayback::strayed() const {
    const Session& session = m_controller.session();
    return m_active && !underWay() && session.plan() &&
           (session.position() != m_goal || session.plan()->experiment != m_experiment);
}

} // namespace riffle
