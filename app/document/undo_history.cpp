#include "app/document/undo_history.h"

#include <QApplication>
#include <QKeyEvent>
#include <QSlider>

namespace riffle {

UndoHistory::UndoHistory(DocumentController& controller)
    : m_controller(controller), m_undo(new QAction("&Undo", this)), m_redo(new QAction("&Redo", this)) {
    m_undo->setObjectName("undo");
    m_undo->setShortcut(Qt::CTRL | Qt::Key_Z);
    m_undo->setToolTip("Take back the last change to the experiment");
    m_redo->setObjectName("redo");
    m_redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    m_redo->setToolTip("Make the change again");
    connect(m_undo, &QAction::triggered, this, [this] { goTo(m_sought.value_or(m_at) - 1); });
    connect(m_redo, &QAction::triggered, this, [this] { goTo(m_sought.value_or(m_at) + 1); });
    connect(&controller, &DocumentController::opened, this, &UndoHistory::restart);
    connect(&controller, &DocumentController::edited, this, &UndoHistory::record);
    connect(&controller.session(), &Session::planChanged, this, [this] {
        if (!m_states.empty() && m_states[m_at] == now()) m_states[m_at] = now();
    });
    // A load that ends with no edit has failed or been cancelled.
    connect(
        &controller, &DocumentController::stateChanged, this,
        [this] {
            if (!m_sought || m_controller.session().activity() == Session::Activity::Loading) return;
            m_sought.reset();
            enableActions();
        },
        Qt::QueuedConnection);
    qApp->installEventFilter(this);
    enableActions();
}

bool UndoHistory::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    const bool pressed = type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick;
    if ((!pressed && type != QEvent::KeyPress && type != QEvent::Wheel) || !watched->isWidgetType())
        return false;
    const bool goesOn = watched == m_slider && (type == QEvent::Wheel ||
                                                (!pressed && static_cast<QKeyEvent*>(event)->isAutoRepeat()));
    m_slider = qobject_cast<QSlider*>(watched);
    if (!goesOn) m_dragRecorded = false;
    return false;
}

UndoHistory::State UndoHistory::now() const {
    return {m_controller.session().plan()->experiment, m_controller.presentation(),
            m_controller.session().inspection().entrant};
}

void UndoHistory::restart() {
    m_states = {now()};
    m_at = 0;
    m_sought.reset();
    m_dragRecorded = false;
    enableActions();
}

void UndoHistory::record() {
    constexpr std::size_t mostStates = 1'000;
    const State state = now();
    if (m_states.empty()) return restart();
    if (m_sought && state.experiment == m_states[*m_sought].experiment) return arrive();
    m_sought.reset();
    const bool joins = std::exchange(m_joining, std::nullopt) == state.experiment && m_joinable && m_at > 0;
    if (state != m_states[m_at]) {
        m_states.resize(m_dragRecorded || joins ? m_at : m_at + 1);
        const bool draggedBack = state == m_states.back();
        if (!draggedBack) m_states.push_back(state);
        if (m_states.size() > mostStates) m_states.erase(m_states.begin());
        m_at = m_states.size() - 1;
        m_dragRecorded = m_slider && !draggedBack;
        m_joinable = !draggedBack;
    }
    enableActions();
}

void UndoHistory::goTo(std::size_t index) {
    m_sought = index;
    m_slider = nullptr;
    m_dragRecorded = false;
    const Session& session = m_controller.session();
    const Experiment& experiment = m_states[index].experiment;
    if (experiment == session.plan()->experiment && session.activity() != Session::Activity::Loading)
        return arrive();
    m_controller.edit(experiment, m_states[index].inspected);
    enableActions();
}

/// The presentation comes second, as it must suit the experiment's data.
void UndoHistory::arrive() {
    m_at = *std::exchange(m_sought, std::nullopt);
    m_controller.setPresentation(Presentation(m_states[m_at].presentation));
    enableActions();
}

void UndoHistory::enableActions() {
    const std::size_t index = m_sought.value_or(m_at);
    m_undo->setEnabled(index > 0);
    m_redo->setEnabled(index + 1 < m_states.size());
}

} // namespace riffle
