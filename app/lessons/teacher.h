#pragma once

#include "session/worker.h"

#include <QObject>

#include <memory>
#include <optional>

class QAction;

namespace riffle {

class Director;
class LessonPanel;
class MainWindow;
class Presenter;
class Rehearsal;
class StartPage;
struct CourseUnit;
struct Lesson;
struct StagedStep;

/// Leads through a lesson, and gives the window its Lessons menu, its Start page and its presentation mode.
/// No call waits.
class Teacher final : public QObject {
    Q_OBJECT
public:
    explicit Teacher(MainWindow& window);
    ~Teacher() override;

    /// A built-in lesson's name, or the path of a lesson file. If it is broken, what is open stays.
    void openLesson(const QString& name);
    bool teaching() const { return m_lesson != nullptr; }
    /// Nothing is being read, worked out or played up to.
    bool settled() const;

private:
    enum class Phase { Staging, Opening, Running, Outcome };

    void buildMenu();
    void connectPanel();
    void read(const QString& path, std::size_t step);
    void goTo(std::size_t step);
    void present(const StagedStep& staged);
    void showBeat();
    void reveal(std::optional<int> choice);
    void arrive();
    void onward();
    void back();
    void stepReplay(int direction);
    void turnKnob(const std::string& name, const std::string& value);
    void checkAll();
    void leave();
    void fail(const QString& why);
    void showStep();
    void showControls();
    void enableActions();
    QString onwardLabel() const;
    const CourseUnit* nextUnit() const;

    MainWindow& m_window;
    LessonPanel* m_panel;
    StartPage* m_start;
    std::unique_ptr<Director> m_director;
    std::unique_ptr<Presenter> m_presenter;
    QList<QAction*> m_clickerActions;
    QList<QAction*> m_lessonActions;
    QAction* m_reload = nullptr;

    /// The file last asked for, even if it was broken.
    QString m_wantedPath;
    QString m_path;
    std::shared_ptr<const Lesson> m_lesson;
    /// Only the worker uses it.
    std::shared_ptr<Rehearsal> m_rehearsal;
    std::size_t m_step = 0;
    std::unique_ptr<StagedStep> m_staged;
    Phase m_phase = Phase::Staging;
    std::optional<int> m_chosen;
    bool m_working = false;
    bool m_warned = false;
    Worker m_worker;
};

} // namespace riffle
