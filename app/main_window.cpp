#include "main_window.h"

#include "browse/browse_page.h"
#include "dashboard.h"
#include "demos.h"
#include "item_text.h"
#include "keep/keeper.h"
#include "keep/preferences.h"
#include "lessons/teacher.h"
#include "messages.h"
#include "opener.h"
#include "panel/experiment_panel.h"
#include "sandbox/sandbox.h"
#include "share/sharer.h"
#include "stage/stage.h"
#include "status_line.h"
#include "style/banner.h"
#include "style/card.h"
#include "style/controls.h"
#include "style/layouts.h"
#include "style/painting.h"
#include "sweeps/sweeper.h"
#include "transport_bar.h"
#include "why/pseudocode.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QAbstractSlider>
#include <QApplication>
#include <QButtonGroup>
#include <QComboBox>
#include <QDropEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QTimer>
#include <QVBoxLayout>

namespace riffle {
namespace {

std::vector<DemoChoice> demoChoices() {
    std::vector<DemoChoice> choices;
    for (const Demo& demo : demos()) choices.push_back({demo.name(), qs(demo.title), qs(demo.description)});
    return choices;
}

/// An earlier experiment stays on screen meanwhile.
bool hasOnlyRowsToAwait(const Session& session) {
    return session.awaitsRows() && !session.plan();
}

QString droppedFile(const QMimeData& data) {
    return data.urls().isEmpty() ? QString() : data.urls().front().toLocalFile();
}

} // namespace

MainWindow::MainWindow()
    : m_messages(std::make_unique<Messages>(session())), m_keeper(std::make_unique<Keeper>(m_desk, this)),
      m_opener(std::make_unique<Opener>(m_desk, *m_keeper, this)),
      m_sharer(std::make_unique<Sharer>(m_desk, this)), m_transport(new TransportBar),
      m_panel(new ExperimentPanel(demoChoices())), m_dashboard(new Dashboard(m_panel)),
      m_form(new BrowseForm(demoChoices())), m_browse(new BrowsePage(m_form)),
      m_status(new StatusLine(m_desk)),
      m_waitingNotice(
          plainLabel("Waiting for the first rows…\nThey settle the columns, and then the stream plays.",
                     TextStyle::Body)) {
    auto* body = m_body = new QVBoxLayout;
    body->setContentsMargins(7, 7, 7, 0);
    body->setSpacing(7);
    body->addWidget(m_messages->banner());
    m_waitingNotice->setObjectName("waiting");
    m_waitingNotice->setAlignment(Qt::AlignCenter);
    body->addWidget(m_waitingNotice, 1);

    body->addWidget(m_messages->hints()); // below, so that a hint does not move the slider that is causing it
    setCentralWidget(new QWidget);
    auto* layout = new QVBoxLayout(centralWidget());
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(m_transport);
    layout->addLayout(body, 1);
    setStatusBar(m_status);
    setWindowTitle("Riffle");
    setAcceptDrops(true);

    buildMenus();
    connectTransport();
    connectExplore();
    connectBrowse();
    connectDesk();
    m_sandbox = std::make_unique<Sandbox>(*this);
    m_sweeper = std::make_unique<Sweeper>(*this);
    m_teacher = std::make_unique<Teacher>(*this);
    showWorkspace();
    stage().setFocus();
}

/// Each goes before what it calls on: these three use the widgets, and the widgets use the other members.
MainWindow::~MainWindow() {
    m_teacher.reset();
    m_sweeper.reset();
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
        m_desk.setWorkspace(Workspace::Explore);
        m_dashboard->stepByDecision(decisions);
    });
    connect(m_transport, &TransportBar::eventPicked, &m_desk.marks(), &EventMarks::setEvent);
    connect(m_transport, &TransportBar::eventSought, this, &MainWindow::runUntil);
    connect(&m_desk.marks(), &EventMarks::changed, this,
            [this] { m_transport->setMarks(m_desk.marks().steps()); });
    connect(&session(), &Session::stateChanged, this, [this] {
        m_transport->setPlaying(session().playing());
        m_transport->setSpeed(session().speed());
        m_transport->setPace(session().pace(), session().gap());
        if (const auto& plan = session().plan())
            m_transport->setTarget(session().target(), plan->data->earliest(), plan->data->size());
    });
}

void MainWindow::connectExplore() {
    connect(m_panel, &ExperimentPanel::edited, this, &MainWindow::edit);
    connect(m_panel, &ExperimentPanel::refused, this, &MainWindow::refuse);
    connect(m_panel, &ExperimentPanel::entrantPicked, this,
            [this](std::size_t entrant) { session().attend({entrant}); });
    connect(m_dashboard, &Dashboard::entrantPicked, m_panel, &ExperimentPanel::entrantPicked);
    connect(m_dashboard, &Dashboard::focusPicked, this, [this](Focus focus) {
        session().attend({session().attention().entrant, focus});
    });
    connect(m_dashboard, &Dashboard::itemPicked, this, &MainWindow::pick);
    connect(m_dashboard, &Dashboard::sideBySidePicked, &m_desk, &Desk::setSideBySide);
    connect(m_dashboard, &Dashboard::layoutPicked, &m_desk, &Desk::setLayout);
    connect(m_dashboard, &Dashboard::regionDragged, m_panel, &ExperimentPanel::setRegion);
    connect(m_dashboard, &Dashboard::aheadDragged, m_panel, &ExperimentPanel::setAhead);
    connect(m_dashboard, &Dashboard::trialWanted, &m_desk, &Desk::setTrialWanted);
    connect(m_dashboard, &Dashboard::whyWanted, &m_desk, &Desk::setWhyWanted);
    connect(m_dashboard, &Dashboard::itemsStepped, &session(), &Session::stepBy);
}

void MainWindow::connectBrowse() {
    Browser* browser = &m_desk.browser();
    connect(m_form, &BrowseForm::edited, this, [this](const Experiment& experiment) { edit(experiment, 0); });
    connect(m_form, &BrowseForm::refused, this, &MainWindow::refuse);
    connect(m_form, &BrowseForm::presentationEdited, &m_desk, &Desk::setPresentation);
    connect(m_browse, &BrowsePage::itemPicked, this, &MainWindow::pick);
    connect(m_browse, &BrowsePage::listPicked, browser, &Browser::setList);
    connect(m_browse, &BrowsePage::scopePicked, browser, &Browser::setScope);
    connect(m_browse, &BrowsePage::historyWanted, browser, &Browser::setHistoryWanted);
    connect(m_browse, &BrowsePage::layoutPicked, &m_desk, &Desk::setLayout);
    connect(m_browse, &BrowsePage::sought, &session(), &Session::seek);
    connect(m_browse, &BrowsePage::changeWanted, this, &MainWindow::goToChange);
    connect(m_browse, &BrowsePage::noteEdited, &m_desk, &Desk::setNote);
    connect(browser, &Browser::changed, this, &MainWindow::showBrowsed);
}

void MainWindow::connectDesk() {
    for (SourcePicker* source : {&m_panel->source(), &m_form->source()}) {
        connect(source, &SourcePicker::demoPicked, m_opener.get(), &Opener::openDemo);
        connect(source, &SourcePicker::fileWanted, m_opener.get(), &Opener::askForFile);
        connect(source, &SourcePicker::columnsWanted, m_opener.get(), &Opener::askForColumns);
    }
    Messages* messages = m_messages.get();
    connect(m_opener.get(), &Opener::started, messages, &Messages::forgetError);
    connect(m_opener.get(), &Opener::warningsSeen, messages, &Messages::takeAsSeen);
    connect(m_opener.get(), &Opener::failed, messages, &Messages::showError);
    connect(m_keeper.get(), &Keeper::failed, messages, &Messages::showError);
    connect(m_keeper.get(), &Keeper::warned, messages, &Messages::showWarning);
    connect(m_keeper.get(), &Keeper::told, m_status, &StatusLine::tell);
    connect(m_keeper.get(), &Keeper::told, messages, &Messages::forgetError);
    connect(m_keeper.get(), &Keeper::changed, this, &MainWindow::showTitle);
    connect(m_sharer.get(), &Sharer::failed, messages, &Messages::showError);
    connect(m_sharer.get(), &Sharer::told, m_status, &StatusLine::tell);

    connect(&m_desk, &Desk::failed, messages, &Messages::showError);
    connect(&m_desk, &Desk::shownChanged, this, &MainWindow::showFrame);
    connect(&m_desk, &Desk::viewChanged, this, &MainWindow::showWorkspace);
    connect(m_opener.get(), &Opener::started, this, [this] { showPage(nullptr); });
    connect(&m_desk, &Desk::notesChanged, this, [this] { m_browse->setNotes(m_desk.notes()); });
    connect(&session(), &Session::stateChanged, this, [this] {
        const bool inWorkspace = m_transport->isVisibleTo(this);
        if (inWorkspace && m_waitingNotice->isVisibleTo(this) != hasOnlyRowsToAwait(session()))
            showPage(nullptr);
    });
    connect(&session(), &Session::planChanged, this, &MainWindow::showPlan);
    connect(&session(), &Session::foundNothing, this, [this] { m_status->tell("There is no such moment."); });
    connect(&session(), &Session::leftEmpty, &m_desk, &Desk::openDemoIfEmpty);
}

void MainWindow::edit(const Experiment& experiment, std::size_t attended) {
    m_messages->forgetError();
    m_desk.edit(experiment, attended);
}

void MainWindow::refuse(const QString& why) {
    m_messages->showError(why);
    showPlan();
}

void MainWindow::pick(std::optional<ItemId> item) {
    if (item && *item >= session().target()) session().seek(*item + 1);
    m_desk.select(item);
}

void MainWindow::goToChange(Direction direction) {
    if (!session().plan() || session().plan()->entrants.empty()) return;
    session().search(
        [direction, entrant = session().attention().entrant](Replay& replay, const Progress& progress) {
            return findChange(replay, entrant, direction, progress);
        });
}

void MainWindow::runUntil(Event event) {
    if (!session().plan() || session().plan()->entrants.empty()) return;
    m_desk.marks().setEvent(event);
    session().search(searchFor(event, session().attention().entrant));
}

void MainWindow::tell(const QString& what) {
    m_status->tell(what);
}

void MainWindow::setDriven(bool driven) {
    m_status->setDriven(driven);
}

Stage& MainWindow::stage() const {
    return m_desk.workspace() == Workspace::Browse ? m_browse->stage() : m_dashboard->stage();
}

void MainWindow::showPlan() {
    m_panel->setPlan(session().plan(), session().attention().entrant);
    m_form->setPlan(session().plan());
    const std::vector<Entrant>& entrants = session().plan()->entrants;
    const std::size_t attended = session().attention().entrant;
    m_transport->setEvents(attended < entrants.size() ? &pseudocodeOf(entrants[attended].entry->name)
                                                      : nullptr);
    showTitle();
}

void MainWindow::showTitle() {
    const auto& plan = session().plan();
    if (!plan) return;
    const Source& source = plan->experiment.source;
    const QString name = !m_keeper->fileName().isEmpty() ? QFileInfo(m_keeper->fileName()).fileName()
                         : source.kind == Source::Kind::Demo
                             ? qs(demoNamed(source.name).title)
                             : QFileInfo(qs(plan->data->table().source)).fileName();
    const bool unsaved =
        m_keeper->modified() && (!m_keeper->fileName().isEmpty() || m_keeper->hasUnsavedWork());
    setWindowTitle(name + (unsaved ? " (not saved)" : "") + " – Riffle");
}

void MainWindow::showFrame() {
    const Shown shown = m_desk.shown();
    const Dataset& data = *shown.plan->data;
    const Step step = shown.frame->step;
    if (m_desk.workspace() == Workspace::Explore) m_dashboard->setShown(shown);
    m_transport->setPosition(step, data.size(),
                             qs(itemTime(data, step > 0 ? step - 1 : 0, shown.frame->wait)));
}

void MainWindow::showBrowsed() {
    const Browsed& browsed = m_desk.browser().browsed();
    // The appearance is of the newest plan's data.
    if (m_desk.workspace() == Workspace::Browse && browsed.digest &&
        browsed.shown.plan->data->isOneStreamWith(*session().plan()->data))
        m_browse->setBrowsed(browsed, m_desk.appearance());
}

void MainWindow::showWorkspace() {
    if (std::exchange(m_workspaceShown, m_desk.workspace()) != m_desk.workspace()) showPage(nullptr);
    m_dashboard->setSideBySide(m_desk.sideBySide());
    m_form->setPresentation(m_desk.presentation(), m_desk.appearance());
}

void MainWindow::showPage(QWidget* page) {
    const bool browsing = m_desk.workspace() == Workspace::Browse;
    QWidget* const workspace = browsing ? static_cast<QWidget*>(m_browse) : m_dashboard;
    if (!page) page = workspace;
    for (QWidget* other : m_pages)
        if (other != page) other->hide();
    const bool waits = hasOnlyRowsToAwait(session()) && page == workspace;
    m_waitingNotice->setVisible(waits);
    page->setVisible(!waits);
    m_transport->setVisible(page == workspace);
    m_workspaces->button(static_cast<int>(m_pages.indexOf(page)))->setChecked(true);
    m_messages->allowHints(page == m_dashboard);
    if (page == workspace) return stage().setFocus();
    page->setFocus();
    session().pause();
}

QStringList MainWindow::viewNames() {
    return {"stage", "memory",  "utility",    "cost",         "summary", "inside",
            "cards", "history", "comparison", "browse-stage", "list"};
}

Card* MainWindow::showView(const QString& name) {
    Card* card = name.isEmpty() ? nullptr : findChild<Card*>(name);
    if (!card) return nullptr;
    m_desk.setWorkspace(m_browse->isAncestorOf(card) ? Workspace::Browse : Workspace::Explore);
    if (m_browse->isAncestorOf(card) && !card->isVisibleTo(m_browse)) m_browse->showHistory(name != "cards");
    return card;
}

void MainWindow::rememberLayout() {
    m_remembers = true;
    restoreLayout(*this);
}

void MainWindow::resetLayout() {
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
    if (!m_mayClose)
        m_keeper->whenSafeToLeave([this] {
            m_mayClose = true;
            QTimer::singleShot(0, this, &QWidget::close); // if there was a question, this event is over
        });
    event->setAccepted(m_mayClose);
    if (!m_mayClose || !m_remembers) return;
    saveLayout(*this);
    saveWorkspace(m_desk.workspace());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event->mimeData()).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    m_opener->openFile(droppedFile(*event->mimeData()));
    event->acceptProposedAction();
}

} // namespace riffle
