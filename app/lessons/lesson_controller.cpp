#include "app/lessons/lesson_controller.h"

#include "app/document/document_controller.h"
#include "app/document/document_file.h"
#include "app/lessons/course.h"
#include "app/lessons/homework.h"
#include "app/lessons/lesson_playback.h"
#include "app/lessons/presentation_mode.h"
#include "app/shell/messages.h"
#include "app/shell/page_stack.h"

#include "app/document/document_dialogs.h"
#include "widgets/explore/dashboard.h"
#include "widgets/lessons/lesson_panel.h"
#include "widgets/stage/stage.h"
#include "widgets/style/banner.h"
#include "widgets/style/painting.h"
#include <QFileInfo>

namespace riffle {

LessonController::LessonController(DocumentController& controller, DocumentFile& file, Dashboard& dashboard,
                                   PageStack& pages, Messages& messages, QMainWindow& window)
    : m_controller(controller), m_file(file), m_dashboard(dashboard), m_pages(pages), m_messages(messages),
      m_panel(new LessonPanel),

      m_playback(std::make_unique<LessonPlayback>(controller, dashboard, messages)),
      m_presentation(std::make_unique<PresentationMode>(window, controller.session())),
      m_homework(std::make_unique<Homework>()) {
    m_dashboard.setGuide(m_panel);
    connectHomework();

    connectPanel();
    connect(m_playback.get(), &LessonPlayback::arrived, this, &LessonController::arrive);
    connect(m_playback.get(), &LessonPlayback::displaced, this, &LessonController::leave);
    connect(m_presentation.get(), &PresentationMode::changed, this, [this](bool presenting) {
        m_pages.setPresenting(presenting);
        m_panel->setCompact(presenting);
        enableActions();
    });
    connect(&m_worker, &Worker::failed, this, &LessonController::fail);
    connect(&m_controller.session(), &Session::stateChanged, this,
            [this] { m_panel->setStrayed(m_playback->strayed()); });
    connect(&m_controller.session(), &Session::planChanged, this, [this] {
        if (isOpen()) m_panel->setValues(tunablesOf(*m_controller.session().plan()));
    });
}

LessonController::~LessonController() = default;

void LessonController::connectPanel() {
    connect(m_panel, &LessonPanel::onwardWanted, this, &LessonController::onward);
    connect(m_panel, &LessonPanel::backWanted, this, &LessonController::back);
    connect(m_panel, &LessonPanel::stepPicked, this, [this](int step) { goTo(step); });
    connect(m_panel, &LessonPanel::chosen, this, [this](int choice) { reveal({.choice = choice}); });
    connect(m_panel, &LessonPanel::numberGiven, this, [this](double number) { reveal({.number = number}); });
    connect(m_panel, &LessonPanel::figurePicked, this, &LessonController::showRunOf);
    connect(m_panel, &LessonPanel::scriptWanted, this, &LessonController::scriptWanted);
    connect(m_panel, &LessonPanel::turned, this, &LessonController::tune);
    connect(m_panel, &LessonPanel::refused, &m_messages, &Messages::showError);
    connect(m_panel, &LessonPanel::closeWanted, this, &LessonController::leave);
    connect(m_panel, &LessonPanel::resetWanted, this, [this] { whenSafeToMove([this] { showMoment(); }); });
}

void LessonController::connectHomework() {
    connect(m_homework.get(), &Homework::failed, &m_messages, &Messages::showError);
    connect(m_homework.get(), &Homework::told, &m_messages, &Messages::tell);
    connect(m_homework.get(), &Homework::changed, this, &LessonController::enableActions);
    connect(&m_controller, &DocumentController::edited, this, &LessonController::judgeAttempt);
    connect(m_homework.get(), &Homework::judged, this, [this](std::size_t step, const Mark& mark) {
        if (!isOpen() || step != m_step || m_phase != Phase::Opening) return;
        m_judgement = (mark.isRight ? "**Met.** " : "**Not yet.** ") + qs(mark.remark);
        showPage();
    });
}

void LessonController::judgeAttempt() {
    if (isOpen() && m_phase == Phase::Opening && m_lesson->steps[m_step].isChallenge())
        m_homework->attempt(m_step, *m_controller.session().plan());
}

/// The drawing of a challenge is kept with the answers.
void LessonController::whenSafeToMove(std::function<void()> proceed) {
    if (isOpen() && m_lesson->steps[m_step].isChallenge() && m_controller.notes().empty()) return proceed();
    m_file.whenSafeToLeave(std::move(proceed));
}

bool LessonController::settled() const {
    return !m_working && !m_playback->underWay() && !m_homework->isJudging();
}

void LessonController::openLesson(const QString& name) {
    try {
        read(lessonPath(name), 0);
    } catch (const UsageError& error) {
        fail(error.what());
    }
}

void LessonController::read(const QString& path, std::size_t step) {
    m_wantedPath = path;
    enableActions();
    whenSafeToMove([this, path, step] {
        m_working = true;
        m_worker.submit([this, path, step](const JobContext& job) {
            const auto lesson = std::make_shared<const Lesson>(readLesson(path));
            writeStarters(*lesson);
            job.deliver([this, lesson, path, step] {
                askToRunScripts(m_dashboard.window(), lesson->scripts(),
                                [this, lesson, path, step](bool allowed) {
                                    if (allowed)
                                        return start(lesson, path, std::min(step, lesson->steps.size() - 1));
                                    fail("The lesson is not opened, as it needs its scripts.");
                                });
            });
        });
    });
}

void LessonController::start(const std::shared_ptr<const Lesson>& lesson, const QString& path,
                             std::size_t step) {
    m_worker.submit([this, lesson, path, step](const JobContext& job) {
        const auto evaluator = std::make_shared<LessonEvaluator>(lesson);
        job.deliver([this, path, lesson, evaluator, step,
                     evaluated = evaluator->evaluate(step, job.progress)] {
            m_path = path;
            m_lesson = lesson;
            m_evaluator = evaluator;
            m_step = step;
            m_pages.goTo(Workspace::Explore);
            m_homework->open(lesson, path);
            const auto builtIn = std::ranges::find(course(), path, &CourseLesson::path);
            Q_EMIT lessonChanged(
                "lesson:" + (builtIn == course().end() ? QFileInfo(path).absoluteFilePath() : builtIn->name));
            enableActions();
            if (lesson->steps[step].isChallenge() && m_homework->answerAt(step)) return goTo(step);
            present(evaluated);
        });
    });
}

void LessonController::goTo(std::size_t step) {
    whenSafeToMove([this, step] {
        if (!isOpen() || step >= m_lesson->steps.size()) return;
        m_step = step;
        m_phase = Phase::Evaluating;
        m_working = true;
        m_worker.submit([this, step, evaluator = m_evaluator,
                         attempt = m_homework->answerAt(step)](const JobContext& job) {
            job.deliver(
                [this, evaluated = evaluator->evaluate(step, job.progress, attempt)] { present(evaluated); });
        });
        showStep();
    });
}

void LessonController::present(const EvaluatedStep& evaluated) {
    m_working = false;
    m_evaluated = std::make_unique<EvaluatedStep>(evaluated);
    m_phase = Phase::Opening;
    m_given = {};
    m_judgement.clear();
    if (m_lesson->steps[m_step].isChallenge() && m_homework->answerAt(m_step))
        m_homework->attempt(m_step, *evaluated.opening.loaded.plan);

    m_messages.forgetError();
    if (std::exchange(m_warned, !evaluated.falseClaims.empty())) m_messages.banner()->hide();
    if (m_warned) m_messages.showWarning(qs(evaluated.falseClaims.front()));
    showMoment();
    showStep();
}

void LessonController::showMoment() {
    if (!isOpen() || m_phase == Phase::Evaluating) return;
    const LessonStep& step = m_lesson->steps[m_step];
    const bool opens = m_phase == Phase::Opening;
    m_dashboard.stage().showLessonLayers(
        qs(m_evaluated->opening.text + (opens ? "" : m_evaluated->outcome->text)),
        (opens ? step.opening : *step.outcome).layers);
    if (opens) return m_playback->show(step.opening, m_evaluated->opening, step.answers());
    m_playback->show(*step.outcome, *m_evaluated->outcome, step.answers(),
                     m_phase == Phase::Running ? std::optional(m_evaluated->opening.position) : std::nullopt);
}

void LessonController::reveal(const StepAnswer& given) {
    m_file.whenSafeToLeave([this, given] {
        if (!isOpen() || m_phase != Phase::Opening) return;
        m_given = given;
        if (m_lesson->steps[m_step].isMarked()) m_homework->answer(m_step, given);

        m_phase = Phase::Running;
        showMoment();
        showStep();
    });
}

void LessonController::arrive() {
    if (m_phase != Phase::Running) return;
    m_phase = Phase::Outcome;
    showStep();
}

void LessonController::onward() {
    if (!isOpen()) return stepReplay(1);
    if (!m_panel->isVisible()) return m_pages.goTo(Workspace::Explore);
    if (m_phase == Phase::Evaluating && m_working) return; // or an impatient click would skip the step
    if (m_phase == Phase::Running) return m_playback->hurry();
    if (m_phase == Phase::Opening && m_evaluated->outcome) return reveal({.number = m_panel->typedNumber()});
    if (m_step + 1 < m_lesson->steps.size()) return goTo(m_step + 1);
    if (const CourseLesson* next = nextLesson()) return openLesson(next->name);
    leave();
    Q_EMIT startPageWanted();
}

void LessonController::back() {
    if (!isOpen()) return stepReplay(-1);
    if (m_step > 0 || m_phase != Phase::Opening) goTo(m_step > 0 ? m_step - 1 : 0);
}

/// By a second of playback, so that the speed sets the stride.
void LessonController::stepReplay(int direction) {
    Session& session = m_controller.session();
    if (!session.plan()) return;
    const double most = std::max(1.0, session.plan()->data->size() / 20.0);
    session.stepBy(direction * static_cast<int>(std::clamp(session.speed(), 1.0, most)));
}

void LessonController::tune(const std::string& name, const std::string& value) {
    if (!m_controller.session().plan()) return;
    Experiment experiment = m_controller.session().plan()->experiment;
    try {
        setTunable(experiment, name, value);
    } catch (const UsageError& error) {
        return m_messages.showError(error.what());
    }
    m_messages.forgetError();
    m_controller.edit(experiment, m_controller.session().inspection().entrant);
}

void LessonController::showRunOf(std::size_t figure) {
    if (!settled() || !m_evaluated || figure >= m_evaluated->sources.size()) return;
    const FigureSource source = m_evaluated->sources[figure];
    if (source.settings.empty()) return;
    const LessonStep& step = m_lesson->steps[m_step];
    m_working = true;
    m_worker.submit([this, source, moment = step.outcome.value_or(step.opening),
                     evaluator = m_evaluator](const JobContext& job) {
        job.deliver([this, run = evaluator->runOf(source, moment, job.progress)] {
            m_working = false;
            Session& session = m_controller.session();
            session.change(run.run.experiment, session.inspection().entrant, run.loaded,
                           [&session, position = run.position] { session.seek(position); });
        });
    });
}

void LessonController::checkAll() {
    if (m_working) return m_messages.tell("The step is still being worked out.");
    m_working = true;
    m_messages.tell("Checking every step…");
    m_worker.submit([this, lesson = m_lesson, evaluator = m_evaluator](const JobContext& job) {
        for (std::size_t step = 0; step < lesson->steps.size(); ++step)
            if (const EvaluatedStep evaluated = evaluator->evaluate(step, job.progress);
                !evaluated.falseClaims.empty())
                throw DataError(evaluated.falseClaims.front());
        job.deliver([this] {
            m_working = false;
            m_messages.tell("Every step runs, and every check holds.");
        });
    });
}

void LessonController::leave() {
    m_worker.cancel();
    m_working = false;
    m_lesson = {};
    m_evaluator = {};
    m_evaluated = {};
    m_phase = Phase::Evaluating;
    m_panel->setControls({});
    m_playback->dismiss();
    m_dashboard.stage().showLessonLayers({});
    Q_EMIT lessonChanged({});
    enableActions();
}

void LessonController::fail(const QString& why) {
    m_working = false;
    Q_EMIT m_controller.failed(why);
    if (isOpen() && m_phase == Phase::Evaluating) showStep();
    m_controller.openDemoIfEmpty();
}

} // namespace riffle
