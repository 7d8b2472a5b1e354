#pragma once

#include "core/replay/frame.h"
#include "core/stream/moments.h"
#include "core/stream/trace.h"

#include <QWidget>

class QAction;
class QComboBox;
class QLabel;

namespace riffle {

class Scrubber;
class TextButton;
struct Pseudocode;

/// Play, pause, step, speed and the scrubber. Its actions carry the keys, and also serve the menu.
class TransportBar final : public QWidget {
    Q_OBJECT
public:
    TransportBar();

    /// The actions in the menu's order, with separators.
    QList<QAction*> menuActions() const { return m_menuActions; }

    /// Under the stage it has no ground of its own, and folds away what is seldom used. Bare, it has only the
    /// buttons and the position.
    enum class Look { Full, UnderStage, Bare };
    void setLook(Look look);

    void setPlaying(bool playing);
    /// Items a second; infinity is as fast as possible.
    void setSpeed(double speed);
    /// Under the clock, a speed of 1 is `gap` a second. A gap of zero means that the data has no clock.
    void setPace(Pace pace, Duration gap);
    /// The step that the replay is at or on its way to.
    void setTarget(Step step, Step earliest, Step items);
    void setPosition(Step step, Step items, const QString& time);
    /// Offers the events that this algorithm has. Null for no algorithm.
    void setEvents(const Pseudocode* code);
    void setMarks(const std::shared_ptr<const std::vector<Step>>& steps);

Q_SIGNALS:
    void playToggled();
    void stepped(int items);
    void restarted();
    void sought(riffle::Step step);
    void speedPicked(double speed);
    void pacePicked(riffle::Pace pace);
    void decisionsStepped(int decisions);
    void eventPicked(riffle::Event event);
    void eventSought(riffle::Event event);

private:
    QAction* addCommand(const QString& text, const QList<QKeySequence>& keys,
                        const std::function<void()>& effect);
    void changeSpeed(int notches);
    void showParts();
    void paintEvent(QPaintEvent* event) override;

    QList<QAction*> m_menuActions;
    QAction* m_play = nullptr;
    QComboBox* m_speed;
    QComboBox* m_pace;
    TextButton* m_runUntil = nullptr;
    QComboBox* m_until;
    Scrubber* m_scrubber;
    QLabel* m_position;
    QLabel* m_time;
    TextButton* m_more = nullptr;
    Look m_look = Look::Full;
    bool m_hasClock = false;
    std::shared_ptr<const std::vector<Step>> m_marks;
};

} // namespace riffle
