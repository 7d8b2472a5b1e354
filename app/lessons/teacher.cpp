#include "teacher.h"

#include "course.h"
#include "dashboard.h"
#include "director.h"
#include "keep/keeper.h"
#include "lessons/lesson_panel.h"
#include "main_window.h"
#include "messages.h"
#include "opener.h"
#include "phrases.h"
#include "presenter.h"
#include "start_sections.h"
#include "style/banner.h"
#include "style/painting.h"

#include <QMenuBar>

namespace riffle {

Teacher::Teacher(MainWindow& window)
    : m_window(window), m_panel(new LessonPanel),
      m_start(new StartPage([&window] { return startSections(window); })),
      m_director(std::make_unique<Director>(window)), m_presenter(std::make_unique<Presenter>(window)) {
    window.addPage("Start", "Lessons, demos, the sandbox and recent files.", m_start, true);
    window.dashboard().setGuide(m_panel);
    buildMenu();
    connectPanel();
    connect(&window.opener(), &Opener::lessonWanted, this, &Teacher::openLesson);
    connect(m_director.get(), &Director::arrived, this, &Teacher::arrive);
    connect(m_director.get(), &Director::displaced, this, &Teacher::leave);
    connect(m_presenter.get(), &Presenter::changed, this, &Teacher::enableActions);
    connect(&m_worker, &Worker::failed, this, &Teacher::fail);
    connect(&window.session(), &Session::stateChanged, this,
            [this] { m_panel->setStrayed(m_director->strayed()); });
    connect(&window.session(), &Session::planChanged, this, [this] {
        if (teaching()) m_panel->setValues(knobsOf(*m_window.session().plan()));
    });
}

Teacher::~Teacher() = default;

void Teacher::buildMenu() {
    auto* menu = new QMenu("&Lessons", m_window.menuBar());
    menu->setObjectName("lessons");
    menu->setToolTipsVisible(true);
    m_window.menuBar()->insertMenu(m_window.menus().help->menuAction(), menu);
    menu->addAction("&Start page", Qt::ALT | Qt::Key_Home, this, [this] { m_window.showPage(m_start); });
    menu->addAction(m_presenter->action());
    menu->addSeparator();
    int number = 0;
    for (const CourseUnit& unit : course())
        menu->addAction(QString("%1. %2").arg(++number).arg(unit.title), this,
                        [this, &unit] { openLesson(unit.name); })
            ->setToolTip(plainTip(unit.about));
    menu->addSeparator();
    m_clickerActions << menu->addAction("&Next", Qt::Key_PageDown, this, &Teacher::onward)
                     << menu->addAction("&Back", Qt::Key_PageUp, this, &Teacher::back);
    m_lessonActions << menu->addAction("&Leave the lesson", this, &Teacher::leave);
    menu->addSeparator();
    menu->addAction("&Open a lesson file…", &m_window.opener(), &Opener::askForLesson);
    m_reload = menu->addAction("&Reload the lesson", Qt::CTRL | Qt::Key_R, this,
                               [this] { read(m_wantedPath, m_wantedPath == m_path ? m_step : 0); });
    m_lessonActions << menu->addAction("&Check every step", this, &Teacher::checkAll);
    enableActions();
}

void Teacher::connectPanel() {
    connect(m_panel, &LessonPanel::onwardWanted, this, &Teacher::onward);
    connect(m_panel, &LessonPanel::backWanted, this, &Teacher::back);
    connect(m_panel, &LessonPanel::stepPicked, this, [this](int step) { goTo(step); });
    connect(m_panel, &LessonPanel::chosen, this, [this](int choice) { reveal(choice); });
    connect(m_panel, &LessonPanel::turned, this, &Teacher::turnKnob);
    connect(m_panel, &LessonPanel::refused, &m_window.messages(), &Messages::showError);
    connect(m_panel, &LessonPanel::closeWanted, this, &Teacher::leave);
    connect(m_panel, &LessonPanel::resetWanted, this,
            [this] { m_window.keeper().whenSafeToLeave([this] { showBeat(); }); });
}

void Teacher::enableActions() {
    for (QAction* action : m_clickerActions) action->setEnabled(teaching() || m_presenter->presenting());
    for (QAction* action : m_lessonActions) action->setEnabled(teaching());
    m_reload->setEnabled(!m_wantedPath.isEmpty());
}

bool Teacher::settled() const {
    return !m_working && !m_director->underWay();
}

void Teacher::openLesson(const QString& name) {
    try {
        read(lessonPath(name), 0);
    } catch (const UsageError& error) {
        fail(error.what());
    }
}

void Teacher::read(const QString& path, std::size_t step) {
    m_wantedPath = path;
    enableActions();
    m_window.keeper().whenSafeToLeave([this, path, step] {
        m_working = true;
        m_worker.submit([this, path, step](const Worker::Line& line) {
            const auto lesson = std::make_shared<const Lesson>(readLesson(path));
            const auto rehearsal = std::make_shared<Rehearsal>(lesson);
            const std::size_t first = std::min(step, lesson->steps.size() - 1);
            line.deliver(
                [this, path, lesson, rehearsal, first, staged = rehearsal->stage(first, line.progress)] {
                    m_path = path;
                    m_lesson = lesson;
                    m_rehearsal = rehearsal;
                    m_step = first;
                    m_window.goTo(Workspace::Explore);
                    m_window.dashboard().showGuide(true);
                    enableActions();
                    present(staged);
                });
        });
    });
}

void Teacher::goTo(std::size_t step) {
    m_window.keeper().whenSafeToLeave([this, step] {
        if (!teaching() || step >= m_lesson->steps.size()) return;
        m_step = step;
        m_phase = Phase::Staging;
        m_working = true;
        m_worker.submit([this, step, rehearsal = m_rehearsal](const Worker::Line& line) {
            line.deliver([this, staged = rehearsal->stage(step, line.progress)] { present(staged); });
        });
        showStep();
    });
}

void Teacher::present(const StagedStep& staged) {
    m_working = false;
    m_staged = std::make_unique<StagedStep>(staged);
    m_phase = Phase::Opening;
    m_chosen.reset();
    m_window.messages().forgetError();
    if (std::exchange(m_warned, !staged.falseClaims.empty())) m_window.messages().banner()->hide();
    if (m_warned) m_window.messages().showWarning(qs(staged.falseClaims.front()));
    showBeat();
    showStep();
}

void Teacher::showBeat() {
    if (!teaching() || m_phase == Phase::Staging) return;
    const LessonStep& step = m_lesson->steps[m_step];
    if (m_phase == Phase::Opening) return m_director->show(step.opening, m_staged->opening);
    m_director->show(*step.outcome, *m_staged->outcome,
                     m_phase == Phase::Running ? std::optional(m_staged->opening.position) : std::nullopt);
}

void Teacher::reveal(std::optional<int> choice) {
    m_window.keeper().whenSafeToLeave([this, choice] {
        if (!teaching() || m_phase != Phase::Opening) return;
        m_chosen = choice;
        m_phase = Phase::Running;
        showBeat();
        showStep();
    });
}

void Teacher::arrive() {
    if (m_phase != Phase::Running) return;
    m_phase = Phase::Outcome;
    showStep();
}

void Teacher::onward() {
    if (!teaching()) return stepReplay(1);
    if (!m_panel->isVisible()) return m_window.goTo(Workspace::Explore);
    if (m_phase == Phase::Staging && m_working) return; // or an impatient click would skip the step
    if (m_phase == Phase::Running) return m_director->hurry();
    if (m_phase == Phase::Opening && m_staged->outcome) return reveal(std::nullopt);
    if (m_step + 1 < m_lesson->steps.size()) return goTo(m_step + 1);
    if (const CourseUnit* next = nextUnit()) return openLesson(next->name);
    leave();
    m_window.showPage(m_start);
}

void Teacher::back() {
    if (!teaching()) return stepReplay(-1);
    if (m_step > 0 || m_phase != Phase::Opening) goTo(m_step > 0 ? m_step - 1 : 0);
}

/// By a second of playback, so that the speed sets the stride.
void Teacher::stepReplay(int direction) {
    Session& session = m_window.session();
    if (!session.plan()) return;
    const double most = std::max(1.0, session.plan()->data->size() / 20.0);
    session.stepBy(direction * static_cast<int>(std::clamp(session.speed(), 1.0, most)));
}

void Teacher::turnKnob(const std::string& name, const std::string& value) {
    if (!m_window.session().plan()) return;
    Experiment experiment = m_window.session().plan()->experiment;
    try {
        turn(experiment, name, value);
    } catch (const UsageError& error) {
        return m_window.messages().showError(error.what());
    }
    m_window.messages().forgetError();
    m_window.desk().edit(experiment, m_window.session().attention().entrant);
}

void Teacher::checkAll() {
    if (m_working) return m_window.tell("The step is still being worked out.");
    m_working = true;
    m_window.tell("Checking every step…");
    m_worker.submit([this, lesson = m_lesson, rehearsal = m_rehearsal](const Worker::Line& line) {
        for (std::size_t step = 0; step < lesson->steps.size(); ++step)
            if (const StagedStep staged = rehearsal->stage(step, line.progress); !staged.falseClaims.empty())
                throw DataError(staged.falseClaims.front());
        line.deliver([this] {
            m_working = false;
            m_window.tell("Every step runs, and every check holds.");
        });
    });
}

void Teacher::leave() {
    m_worker.cancel();
    m_working = false;
    m_lesson = {};
    m_rehearsal = {};
    m_staged = {};
    m_phase = Phase::Staging;
    m_panel->setControls({});
    m_director->dismiss();
    m_window.dashboard().showGuide(false);
    enableActions();
}

void Teacher::fail(const QString& why) {
    m_working = false;
    Q_EMIT m_window.desk().failed(why);
    if (teaching() && m_phase == Phase::Staging) showStep();
    m_window.desk().openDemoIfEmpty();
}

const CourseUnit* Teacher::nextUnit() const {
    for (std::size_t index = 1; index < course().size(); ++index)
        if (course()[index - 1].path == m_path) return &course()[index];
    return nullptr;
}

QString Teacher::onwardLabel() const {
    const LessonStep& step = m_lesson->steps[m_step];
    if (m_phase == Phase::Running) return "Skip ahead";
    if (m_phase == Phase::Opening && step.outcome)
        return !step.label.empty() ? qs(step.label) : step.right ? "Show the answer" : "Show me";
    return m_step + 1 < m_lesson->steps.size() ? "Next" : nextUnit() ? "Next lesson" : "Finish";
}

void Teacher::showStep() {
    LessonPage page{.lesson = qs(m_lesson->title), .step = static_cast<int>(m_step), .onward = onwardLabel()};
    for (const LessonStep& step : m_lesson->steps) page.steps << qs(step.title);
    if (m_phase == Phase::Staging) {
        page.text = m_working ? "Running the experiment…"
                              : "This step cannot be shown. Mend the file, and reload it with Ctrl+R.";
    } else {
        page.text = qs(m_staged->opening.text);
        page.question = qs(m_staged->question);
        for (const std::string& choice : m_staged->choices) page.choices << qs(choice);
        page.chosen = m_chosen;
        page.open = m_phase == Phase::Opening;
    }
    if (m_phase == Phase::Outcome) {
        page.right = m_lesson->steps[m_step].right;
        page.outcome = qs(m_staged->outcome->text);
    }
    m_panel->setPage(page);
    showControls();
}

void Teacher::showControls() {
    m_panel->setControls(m_phase == Phase::Opening   ? m_staged->opening.controls
                         : m_phase == Phase::Outcome ? m_staged->outcome->controls
                                                     : std::vector<Knob>());
}

} // namespace riffle
