#pragma once

#include "app/lessons/lesson_evaluator.h"

#include <QElapsedTimer>
#include <QTimer>

namespace riffle {

class DocumentController;
class Dashboard;
class Messages;

/// Opens a lesson's moments in the document, and runs the replay up to them.
class LessonPlayback final : public QObject {
    Q_OBJECT
public:
    LessonPlayback(DocumentController& controller, Dashboard& dashboard, Messages& messages);

    /// Plays up to the moment from `from`, if that is earlier.
    void show(const LessonMoment& moment, const EvaluatedMoment& evaluated, Answers answers,
              std::optional<Position> from = {});
    /// Skips the rest of the way.
    void hurry();
    /// Shows all views again.
    void dismiss();
    bool underWay() const { return m_timer.isActive(); }
    /// The viewer has changed the experiment, or moved in it.
    bool strayed() const;

Q_SIGNALS:
    void arrived();
    /// Something else has been opened.
    void displaced();

private:
    void adoptOpened();
    void advance();

    DocumentController& m_controller;
    Dashboard& m_dashboard;
    Messages& m_messages;
    Experiment m_experiment;
    std::vector<DashboardView> m_views;
    Position m_from;
    Position m_goal;
    bool m_opening = false;
    bool m_viewsDue = false;
    bool m_active = false;
    bool m_hurried = false;
    int m_sentence = 0;
    QTimer m_timer;
    QElapsedTimer m_clock;
};

} // namespace riffle
