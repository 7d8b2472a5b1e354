#pragma once

#include "app/document/session/worker.h"
#include "app/lessons/answer_sheet.h"

#include <QObject>

#include <memory>
#include <optional>

class QAction;
class QMainWindow;
class QMenu;

namespace riffle {

class Homework;
class LessonPlayback;
class LessonPanel;
class DocumentController;
class DocumentFile;
class Dashboard;
class PageStack;
class Messages;
class PresentationMode;
class LessonEvaluator;

struct CourseLesson;
struct Lesson;
struct EvaluatedStep;

/// Leads through a lesson, and owns presentation mode. No call waits.
class LessonController final : public QObject {
    Q_OBJECT
public:
    LessonController(DocumentController& controller, DocumentFile& file, Dashboard& dashboard,
                     PageStack& pages, Messages& messages, QMainWindow& window);
    ~LessonController() override;

    /// Call it once, before any lesson is opened.
    QMenu* makeMenu(QWidget* parent);
    /// A built-in lesson's name, or the path of a lesson file. If it is broken, what is open stays.
    void openLesson(const QString& name);
    Homework& homework() { return *m_homework; }
    bool isOpen() const { return m_lesson != nullptr; }
    /// Nothing is being read, worked out or played up to.
    bool settled() const;

Q_SIGNALS:
    void startPageWanted();
    void fileWanted();
    /// As the command line names it; empty for none.
    void lessonChanged(const QString& lesson);
    void scriptWanted(const QString& path);

private:
    enum class Phase { Evaluating, Opening, Running, Outcome };

    void connectPanel();
    void read(const QString& path, std::size_t step);
    void start(const std::shared_ptr<const Lesson>& lesson, const QString& path, std::size_t step);
    void goTo(std::size_t step);
    void present(const EvaluatedStep& evaluated);
    void showMoment();
    void connectHomework();
    void whenSafeToMove(std::function<void()> proceed);
    void judgeAttempt();
    void reveal(const StepAnswer& given);
    void arrive();
    void onward();
    void back();
    void stepReplay(int direction);
    void tune(const std::string& name, const std::string& value);
    void showRunOf(std::size_t figure);
    void checkAll();
    void leave();
    void fail(const QString& why);
    void showStep();
    void showPage();
    void showControls();
    void enableActions();
    QString onwardLabel() const;
    QString verdict() const;
    const CourseLesson* nextLesson() const;

    DocumentController& m_controller;
    DocumentFile& m_file;
    Dashboard& m_dashboard;
    PageStack& m_pages;
    Messages& m_messages;
    LessonPanel* m_panel;

    std::unique_ptr<LessonPlayback> m_playback;
    std::unique_ptr<PresentationMode> m_presentation;
    std::unique_ptr<Homework> m_homework;
    QList<QAction*> m_homeworkActions;
    QList<QAction*> m_clickerActions;
    QList<QAction*> m_lessonActions;
    QAction* m_reload = nullptr;

    /// The file last asked for, even if it was broken.
    QString m_wantedPath;
    QString m_path;
    std::shared_ptr<const Lesson> m_lesson;
    /// Only the worker uses it.
    std::shared_ptr<LessonEvaluator> m_evaluator;
    std::size_t m_step = 0;
    std::unique_ptr<EvaluatedStep> m_evaluated;
    Phase m_phase = Phase::Evaluating;
    StepAnswer m_given;
    /// On the attempt at a challenge.
    QString m_judgement;
    bool m_working = false;
    bool m_warned = false;
    Worker m_worker;
};

} // namespace riffle
