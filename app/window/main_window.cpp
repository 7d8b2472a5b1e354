#include "app/window/main_window.h"

#include "app/document/preferences.h"
#include "app/export/export_controller.h"
#include "app/lessons/lesson_controller.h"
#include "app/sandbox/sandbox.h"
#include "app/scripts/script_controller.h"
#include "app/shell/status_line.h"
#include "app/sweeps/sweep_controller.h"
#include "app/window/row_actions.h"
#include "app/window/term_tips.h"
#include "core/data/item_text.h"
#include "core/io/sources/demos.h"
#include "core/io/sources/drawn_source.h"
#include "widgets/browse/browse_page.h"
#include "widgets/explore/dashboard.h"
#include "widgets/explore/replay_cards.h"
#include "widgets/panel/experiment_form.h"
#include "widgets/panel/experiment_sentence.h"
#include "widgets/stage/stage.h"
#include "widgets/style/banner.h"
#include "widgets/style/card.h"
#include "widgets/style/controls.h"
#include "widgets/style/layouts.h"
#include "widgets/style/painting.h"
#include "widgets/transport/transport_bar.h"
#include "widgets/why/pseudocode.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QAbstractSlider>
#include <QApplication>
#include <QComboBox>
#include <QDropEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QTimer>

namespace riffle {
namespace {

std::vector<DemoChoice> demoChoices() {
    std::vector<DemoChoice> choices;
    for (const Demo& demo : demos())
        choices.push_back({demo.name(), qs(demo.title), qs(demo.description), qs(demo.dataTitle())});
    return choices;
}

QString droppedFile(const QMimeData& data) {
    return data.urls().isEmpty() ? QString() : data.urls().front().toLocalFile();
}

} // namespace

MainWindow::MainWindow()
    : m_transport(new TransportBar), m_sentence(new ExperimentSentence(demoChoices())),
      m_panel(new ExperimentPanel(demoChoices())), m_dashboard(new Dashboard(m_sentence, m_panel)),
      m_form(new BrowseForm(demoChoices())), m_browse(new BrowsePage(m_form)), m_messages(m_controller),
      m_file(m_controller, this), m_opener(m_controller, m_file, this),
      m_pages(m_controller, *m_dashboard, *m_browse, *m_transport, m_messages) {
    auto* body = columnLayout(nullptr, {7, 7, 7, 0}, 7, {m_messages.banner()});
    body->addLayout(m_pages.layout(), 1);
    body->addWidget(m_messages.hints()); // below, so that a hint does not move the slider that is causing it
    setCentralWidget(new QWidget);
    auto* layout = columnLayout(centralWidget(), {}, 0);
    layout->addLayout(m_pages.top());
    layout->addLayout(body, 1);
    explainTermsOnHover(*m_dashboard);
    setStatusBar(m_messages.statusLine());
    setWindowTitle("Riffle");
    setAcceptDrops(true);
    connectTransport();
    connectExplore();
    connectBrowse();
    connectController();
    addFeatures();
    buildMenus();
    showWorkspace();
    m_pages.showPage(nullptr);
}

std::array<SourcePicker*, 3> MainWindow::sourcePickers() const {
    return {&m_sentence->source(), &m_panel->source(), &m_form->source()};
}

void MainWindow::addFeatures() {
    m_exports = std::make_unique<ExportController>(m_controller, m_pages, this);
    m_sandbox = std::make_unique<Sandbox>(m_controller, m_file, *m_dashboard, m_pages, m_messages);
    m_sweeps = std::make_unique<SweepController>(m_controller, m_file, m_pages, m_messages);
    m_lessons =
        std::make_unique<LessonController>(m_controller, m_file, *m_dashboard, m_pages, m_messages, *this);
    m_scripts = std::make_unique<ScriptController>(m_controller, m_messages, this);
    for (ExperimentForm* form : {m_sentence, m_panel}) {
        connect(form, &ExperimentForm::scriptWanted, m_scripts.get(), &ScriptController::addFromFile);
        connect(form, &ExperimentForm::newScriptWanted, m_scripts.get(), &ScriptController::addNew);
        connect(form, &ExperimentForm::fileWanted, m_scripts.get(), &ScriptController::edit);
    }
    connect(m_lessons.get(), &LessonController::scriptWanted, m_scripts.get(), &ScriptController::edit);
    auto* start = new StartPage([this] { return startSections(); });
    m_pages.addPage("Start", "Lessons, demos, the sandbox and recent files.", start, true);
    connect(m_lessons.get(), &LessonController::startPageWanted, this,
            [this, start] { m_pages.showPage(start); });
    connect(m_lessons.get(), &LessonController::fileWanted, &m_opener, &OpenController::askForLesson);
    connect(&m_opener, &OpenController::lessonWanted, m_lessons.get(), &LessonController::openLesson);
    connect(m_lessons.get(), &LessonController::lessonChanged, m_exports.get(), &ExportController::setLesson);
    connect(m_exports.get(), &ExportController::failed, &m_messages, &Messages::showError);
    connect(m_exports.get(), &ExportController::told, &m_messages, &Messages::tell);
    for (SourcePicker* source : sourcePickers()) {
        connect(source, &SourcePicker::pointsWanted, m_sandbox.get(), &Sandbox::openPoints);
        connect(source, &SourcePicker::setsWanted, m_sandbox.get(), &Sandbox::openSets);
    }
}

/// Each goes before what it calls on: these use the widgets, and the widgets use the other members.
MainWindow::~MainWindow() {
    m_scripts.reset();
    m_lessons.reset();
    m_sweeps.reset();
    m_sandbox.reset();
    delete takeCentralWidget();
}

void MainWindow::connectTransport() {
    connect(m_transport, &TransportBar::playToggled, this,
            [this] { session().setPlaying(!session().playing()); });
    connect(m_transport, &TransportBar::stepped, &session(), &Session::stepBy);
    connect(m_transport, &TransportBar::restarted, this, [this] { session().seek(0); });
    connect(m_transport, &TransportBar::sought, &session(), &Session::seek);
    connect(m_transport, &TransportBar::speedPicked, &session(), &Session::setSpeed);
    connect(m_transport, &TransportBar::pacePicked, &session(), &Session::setPace);
    connect(m_transport, &TransportBar::decisionsStepped, this, [this](int decisions) {
        m_controller.setWorkspace(Workspace::Explore);
        m_dashboard->stepByDecision(decisions);
    });
    connect(m_transport, &TransportBar::eventPicked, &m_controller.marks(), &EventMarks::setEvent);
    connect(m_transport, &TransportBar::eventSought, this, &MainWindow::runUntil);
    connect(&m_controller.marks(), &EventMarks::changed, this,
            [this] { m_transport->setMarks(m_controller.marks().steps()); });
    connect(&session(), &Session::stateChanged, this, [this] {
        m_transport->setPlaying(session().playing());
        m_transport->setSpeed(session().speed());
        m_transport->setPace(session().pace(), session().gap());
        if (const auto& plan = session().plan())
            m_transport->setTarget(session().target(), plan->data->earliest(), plan->data->size());
    });
}

void MainWindow::connectExplore() {
    const auto inspect = [this](std::size_t entrant) { session().inspect({entrant}); };
    for (ExperimentForm* form : {m_sentence, m_panel}) {
        connect(form, &ExperimentForm::edited, this, &MainWindow::edit);
        connect(form, &ExperimentForm::refused, this, &MainWindow::refuse);
        connect(form, &ExperimentForm::entrantPicked, this, inspect);
    }
    ReplayCards* cards = &m_dashboard->cards();
    connect(cards, &ReplayCards::entrantPicked, this, inspect);
    connect(cards, &ReplayCards::focusPicked, this, [this](Focus focus) {
        session().inspect({session().inspection().entrant, focus});
    });
    connect(cards, &ReplayCards::itemPicked, this, &MainWindow::pick);
    connect(cards, &ReplayCards::sideBySidePicked, &m_controller, &DocumentController::setSideBySide);
    connect(cards, &ReplayCards::layoutPicked, &m_controller, &DocumentController::setLayout);
    connect(cards, &ReplayCards::answersPicked, &m_controller, &DocumentController::setAnswers);
    connect(cards, &ReplayCards::regionDragged, m_panel, &ExperimentForm::setRegion);
    connect(cards, &ReplayCards::aheadDragged, m_panel, &ExperimentForm::setAhead);
    connect(cards, &ReplayCards::trialWanted, &m_controller, &DocumentController::setTrialWanted);
    connect(cards, &ReplayCards::itemsStepped, &session(), &Session::stepBy);
    connect(m_dashboard, &Dashboard::whyWanted, &m_controller, &DocumentController::setWhyWanted);
    connect(m_dashboard, &Dashboard::textsShown, this, &MainWindow::showPosition);
    connect(m_dashboard, &Dashboard::arranged, this,
            [this] { m_messages.statusLine()->showFigures(m_dashboard->wishes().showsAllPanels()); });
}

void MainWindow::connectBrowse() {
    BrowseController* browser = &m_controller.browser();
    connect(m_form, &BrowseForm::edited, this, [this](const Experiment& experiment) { edit(experiment, 0); });
    connect(m_form, &BrowseForm::refused, this, &MainWindow::refuse);
    connect(m_form, &BrowseForm::presentationEdited, &m_controller, &DocumentController::setPresentation);
    connect(m_browse, &BrowsePage::itemPicked, this, &MainWindow::pick);
    connect(m_browse, &BrowsePage::listPicked, browser, &BrowseController::setList);
    connect(m_browse, &BrowsePage::scopePicked, browser, &BrowseController::setScope);
    connect(m_browse, &BrowsePage::pickingInList, browser, &BrowseController::keepListFor);
    connect(m_browse, &BrowsePage::historyWanted, browser, &BrowseController::setHistoryWanted);
    connect(m_browse, &BrowsePage::layoutPicked, &m_controller, &DocumentController::setLayout);
    connect(m_browse, &BrowsePage::sought, &session(), &Session::seek);
    connect(m_browse, &BrowsePage::changeWanted, this, &MainWindow::goToChange);
    connect(m_browse, &BrowsePage::noteEdited, &m_controller, &DocumentController::setNote);
    connect(browser, &BrowseController::changed, this, &MainWindow::showBrowseState);
    connect(m_browse, &BrowsePage::presentationEdited, this, [this](const Presentation& presentation) {
        m_messages.forgetError();
        m_controller.setPresentation(presentation);
    });
    m_rowActions = new RowActions(m_controller, *m_form, this);
    m_browse->addRowActions(m_rowActions->actions());
    connect(m_browse, &BrowsePage::recordWanted, m_rowActions, &RowActions::openRecord);
    connect(m_browse, &BrowsePage::lassoDrawn, m_rowActions, &RowActions::filterByLasso);
}

void MainWindow::connectController() {
    for (SourcePicker* source : sourcePickers()) {
        connect(source, &SourcePicker::demoPicked, &m_opener, &OpenController::openDemo);
        connect(source, &SourcePicker::fileWanted, &m_opener, &OpenController::askForFile);
        connect(source, &SourcePicker::columnsWanted, &m_opener, &OpenController::askForColumns);
    }
    Messages* messages = &m_messages;
    connect(&m_opener, &OpenController::started, messages, &Messages::forgetError);
    connect(&m_opener, &OpenController::warningsSeen, messages, &Messages::takeAsSeen);
    connect(&m_opener, &OpenController::failed, messages, &Messages::showError);
    connect(&m_file, &DocumentFile::failed, messages, &Messages::showError);
    connect(&m_file, &DocumentFile::warned, messages, &Messages::showWarning);
    connect(&m_file, &DocumentFile::told, messages, &Messages::tell);
    connect(&m_file, &DocumentFile::told, messages, &Messages::forgetError);
    for (QAction* undoOrRedo : m_file.editActions().mid(0, 2))
        connect(undoOrRedo, &QAction::triggered, messages, &Messages::forgetError);
    connect(&m_file, &DocumentFile::changed, this, &MainWindow::showTitle);
    connect(&m_controller, &DocumentController::failed, messages, &Messages::showError);
    connect(&m_controller, &DocumentController::shownChanged, this, &MainWindow::showFrame);
    connect(&m_controller, &DocumentController::viewChanged, this, &MainWindow::showWorkspace);
    connect(&m_opener, &OpenController::started, this, [this] { m_pages.showPage(nullptr); });
    connect(&m_controller, &DocumentController::notesChanged, this,
            [this] { m_browse->setNotes(m_controller.notes()); });
    connect(&session(), &Session::planChanged, this, &MainWindow::showPlan);
    connect(&session(), &Session::foundNothing, this,
            [this] { m_messages.tell("There is no such moment."); });
    connect(&session(), &Session::leftEmpty, &m_controller, &DocumentController::openDemoIfEmpty);
}

void MainWindow::edit(const Experiment& experiment, std::size_t inspected) {
    m_messages.forgetError();
    m_controller.edit(experiment, inspected);
}

void MainWindow::refuse(const QString& why) {
    m_messages.showError(why);
    showPlan();
}

void MainWindow::pick(std::optional<ItemId> item) {
    if (item && *item >= session().target()) session().seek(*item + 1);
    m_controller.select(item);
}

void MainWindow::goToChange(Direction direction) {
    if (!session().plan() || session().plan()->entrants.empty()) return;
    session().search(
        [direction, entrant = session().inspection().entrant](Replay& replay, const Progress& progress) {
            return findChange(replay, entrant, direction, progress);
        });
}

void MainWindow::runUntil(Event event) {
    if (!session().plan() || session().plan()->entrants.empty()) return;
    m_controller.marks().setEvent(event);
    session().search(searchFor(event, session().inspection().entrant));
}

void MainWindow::showPlan() {
    for (ExperimentForm* form : {m_sentence, m_panel})
        form->setPlan(session().plan(), session().inspection().entrant);
    m_form->setPlan(session().plan());
    const std::vector<Entrant>& entrants = session().plan()->entrants;
    const std::size_t inspected = session().inspection().entrant;
    m_transport->setEvents(inspected < entrants.size() ? &pseudocodeOf(entrants[inspected].entry->name)
                                                       : nullptr);
    showTitle();
}

void MainWindow::showTitle() {
    const auto& plan = session().plan();
    if (!plan) return;
    const Source& source = plan->experiment.source;
    const QString name = !m_file.fileName().isEmpty() ? QFileInfo(m_file.fileName()).fileName()
                         : source.kind == Source::Kind::Demo
                             ? qs(demoNamed(source.name).title)
                             : QFileInfo(qs(plan->data->table().source)).fileName();
    const bool unsaved = m_file.modified() && (!m_file.fileName().isEmpty() || m_file.hasUnsavedWork());
    setWindowTitle(name + (unsaved ? " (not saved)" : "") + " – Riffle");
}

void MainWindow::showFrame() {
    if (m_controller.workspace() == Workspace::Explore)
        return m_dashboard->setViewState(m_controller.shown());
    showPosition(m_controller.shown());
}

void MainWindow::showPosition(const ViewState& shown) {
    const Dataset& data = *shown.plan->data;
    const Step step = shown.frame->step;

    if (isEmptyDrawing(shown.plan->experiment.source)) return m_transport->setPosition(0, 0, {});
    m_transport->setPosition(step, data.size(),
                             qs(itemTime(data, step > 0 ? step - 1 : 0, shown.frame->wait)));
}

void MainWindow::showBrowseState() {
    const BrowseState& browsed = m_controller.browser().browsed();
    // The appearance is of the newest plan's data.
    if (m_controller.workspace() == Workspace::Browse && browsed.digest &&
        browsed.shown.plan->data->isOneStreamWith(*session().plan()->data))
        m_browse->setBrowseState(browsed, m_controller.appearance());
}

void MainWindow::showWorkspace() {

    m_dashboard->setSideBySide(m_controller.sideBySide());
    m_form->setPresentation(m_controller.presentation(), m_controller.appearance());
    m_browse->setPresentation(m_controller.presentation());
}

void MainWindow::rememberLayout() {
    m_remembers = true;
    restoreLayout(*this);
    m_dashboard->setAllPanels(savedAllPanels());
}

void MainWindow::resetLayout() {
    m_dashboard->setAllPanels(false);
    resetSplitters(*this);
    if (m_remembers) forgetLayout();
}

bool MainWindow::event(QEvent* event) {
    // A control reached with Tab keeps the keys that work it; elsewhere they drive the replay.
    if (event->type() == QEvent::ShortcutOverride) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        QWidget* focused = focusWidget();
        const bool presses = qobject_cast<QAbstractButton*>(focused) || qobject_cast<QComboBox*>(focused);
        const auto* button = qobject_cast<QAbstractButton*>(focused);
        const bool slides =
            qobject_cast<QAbstractSlider*>(focused) || (button && button->group()); // along a row of tabs
        const bool lists = qobject_cast<QAbstractItemView*>(focused) != nullptr;
        const bool sideways = key == Qt::Key_Left || key == Qt::Key_Right;
        if ((presses && key == Qt::Key_Space) || ((slides || lists) && sideways) ||
            (lists && (key == Qt::Key_Home || key == Qt::Key_End))) {
            event->accept();
            return true;
        }
    }
    return QMainWindow::event(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!m_mayClose && m_scripts->closeEditor())
        m_file.whenSafeToLeave([this] {
            m_mayClose = true;
            QTimer::singleShot(0, this, &QWidget::close); // if there was a question, this event is over
        });
    event->setAccepted(m_mayClose);
    if (!m_mayClose || !m_remembers) return;
    saveLayout(*this);
    saveAllPanels(m_dashboard->wishes().allPanels);
    saveWorkspace(m_controller.workspace());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event->mimeData()).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    m_opener.openFile(droppedFile(*event->mimeData()));
    event->acceptProposedAction();
}

} // namespace riffle
