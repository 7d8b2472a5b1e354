#pragma once

#include "rehearsal.h"

#include <QElapsedTimer>
#include <QTimer>

namespace riffle {

class MainWindow;

/// Puts a lesson's beats on the desk, and runs the replay up to them.
class Director final : public QObject {
    Q_OBJECT
public:
    explicit Director(MainWindow& window);

    /// Plays up to the beat from `from`, if that is earlier.
    void show(const Beat& beat, const StagedBeat& staged, std::optional<Position> from = {});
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

    MainWindow& m_window;
    Experiment m_experiment;
    std::vector<DashboardView> m_views;
    Position m_from;
    Position m_goal;
    bool m_opening = false;
    bool m_viewsDue = false;
    bool m_directing = false;
    bool m_hurried = false;
    QTimer m_timer;
    QElapsedTimer m_clock;
};

} // namespace riffle
