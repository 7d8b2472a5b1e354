#include "main_window.h"

#include "about_dialog.h"
#include "dashboard.h"
#include "demos.h"
#include "import_dialog.h"
#include "item_text.h"
#include "panel/experiment_panel.h"
#include "recent_files.h"
#include "stage/stage.h"
#include "status_line.h"
#include "style/banner.h"
#include "style/painting.h"
#include "transport_bar.h"

#include <QAbstractButton>
#include <QAbstractSlider>
#include <QApplication>
#include <QComboBox>
#include <QDropEvent>
#include <QFileDialog>
#include <QMenuBar>
#include <QMimeData>
#include <QVBoxLayout>

namespace riffle {
namespace {

std::vector<ExperimentPanel::DemoChoice> demoChoices() {
    std::vector<ExperimentPanel::DemoChoice> choices;
    for (const Demo& demo : demos()) choices.push_back({demo.name(), qs(demo.title), qs(demo.description)});
    return choices;
}

QString droppedFile(const QMimeData& data) {
    return data.urls().isEmpty() ? QString() : data.urls().front().toLocalFile();
}

QString firstFew(const std::vector<std::string>& warnings) {
    constexpr std::size_t most = 3;
    QStringList lines;
    for (std::size_t i = 0; i < std::min(most, warnings.size()); ++i) lines << qs(warnings[i]);
    if (warnings.size() > most)
        lines << QString("And %1 more; “riffle run” lists them.").arg(warnings.size() - most);
    return lines.join('\n');
}

} // namespace

MainWindow::MainWindow()
    : m_transport(new TransportBar), m_banner(new Banner), m_hints(new Banner),
      m_panel(new ExperimentPanel(demoChoices())), m_dashboard(new Dashboard(m_panel)) {
    auto* body = new QVBoxLayout;
    body->setContentsMargins(7, 7, 7, 0);
    body->setSpacing(7);
    body->addWidget(m_banner);
    body->addWidget(m_dashboard, 1);
    body->addWidget(m_hints); // below, so that a hint does not move the slider that is causing it
    m_banner->setObjectName("messages");
    m_hints->setObjectName("hints");
    setCentralWidget(new QWidget);
    auto* layout = new QVBoxLayout(centralWidget());
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(m_transport);
    layout->addLayout(body, 1);
    setStatusBar(new StatusLine(m_session));
    setWindowTitle("Riffle");
    setAcceptDrops(true);

    buildMenus();
    connectControls();
    connectSession();
    m_dashboard->stage().setFocus();
}

void MainWindow::buildMenus() {
    QMenu* file = menuBar()->addMenu("&File");
    file->addAction("&Open…", QKeySequence::Open, this, &MainWindow::askForFile);
    QMenu* recent = file->addMenu("Open &recent");
    recent->setObjectName("recent");
    recent->setToolTipsVisible(true);
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { listRecentFiles(recent); });
    file->addAction("&Follow a growing file…", this, &MainWindow::askForFileToFollow);
    QMenu* demoMenu = file->addMenu("&Demos");
    for (const Demo& demo : demos())
        demoMenu->addAction(qs(demo.title), this, [this, &demo] { openDemo(demo.name()); });
    file->addAction("&Columns…", this, &MainWindow::askForColumns);
    file->addSeparator();
    file->addAction("&Quit", Qt::CTRL | Qt::Key_Q, this, &QWidget::close);

    menuBar()->addMenu("&Replay")->addActions(m_transport->menuActions());

    Stage* stage = &m_dashboard->stage();
    QMenu* view = menuBar()->addMenu("&View");
    view->addAction("Zoom &in", stage, [stage] { stage->zoomBy(1.5); })
        ->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    view->addAction("Zoom &out", Qt::CTRL | Qt::Key_Minus, stage, [stage] { stage->zoomBy(1 / 1.5); });
    view->addAction("&Fit all items", Qt::CTRL | Qt::Key_0, stage, &Stage::fit);
    view->addAction("&Cancel or deselect", Qt::Key_Escape, this, [this] {
        if (m_session.progress()) return m_session.cancel();
        m_dashboard->clearSelection();
    });
    view->addSeparator();
    QAction* dark = view->addAction("&Dark theme", Qt::CTRL | Qt::Key_D, this,
                                    [](bool on) { applyTheme(on ? ThemeMode::Dark : ThemeMode::Light); });
    dark->setCheckable(true);
    dark->setChecked(theme().mode == ThemeMode::Dark);

    menuBar()->addMenu("&Help")->addAction("&About Riffle and its data", this, [this] { showAbout(this); });
}

void MainWindow::connectControls() {
    connect(m_transport, &TransportBar::playToggled, this,
            [this] { m_session.setPlaying(!m_session.playing()); });
    connect(m_transport, &TransportBar::stepped, &m_session, &Session::stepBy);
    connect(m_transport, &TransportBar::restarted, this, [this] { m_session.seek(0); });
    connect(m_transport, &TransportBar::sought, &m_session, &Session::seek);
    connect(m_transport, &TransportBar::speedPicked, &m_session, &Session::setSpeed);
    connect(m_transport, &TransportBar::pacePicked, &m_session, &Session::setPace);

    connect(m_panel, &ExperimentPanel::edited, this,
            [this](const Experiment& experiment, std::size_t attended) {
                forgetError();
                m_session.change(experiment, attended);
            });
    connect(m_panel, &ExperimentPanel::refused, this, [this](const QString& why) {
        showError(why);
        showPlan();
    });
    connect(m_panel, &ExperimentPanel::entrantPicked, this,
            [this](std::size_t entrant) { m_session.attend({entrant}); });
    connect(m_panel, &ExperimentPanel::demoPicked, this, &MainWindow::openDemo);
    connect(m_panel, &ExperimentPanel::fileWanted, this, &MainWindow::askForFile);
    connect(m_panel, &ExperimentPanel::columnsWanted, this, &MainWindow::askForColumns);
    connect(m_dashboard, &Dashboard::entrantPicked, m_panel, &ExperimentPanel::entrantPicked);
    connect(m_dashboard, &Dashboard::focusPicked, this, [this](Focus focus) {
        m_session.attend({m_session.attention().entrant, focus});
    });
}

void MainWindow::connectSession() {
    connect(&m_session, &Session::planChanged, this, &MainWindow::showPlan);
    connect(&m_session, &Session::failed, this, &MainWindow::showError);
    connect(&m_session, &Session::warned, this, &MainWindow::showWarnings);
    connect(&m_session, &Session::hintsFound, this, [this](const std::vector<std::string>& hints) {
        if (hints.empty()) return m_hints->hide();
        m_hints->showMessage(Banner::Level::Hint, firstFew(hints));
    });
    connect(&m_session, &Session::leftEmpty, this,
            [this] { m_session.open(demos().front().experiment, {}); });
    connect(&m_session, &Session::shownChanged, this, [this] {
        const Shown& shown = m_session.shown();
        const Dataset& data = *shown.plan->data;
        const Step step = shown.frame->step;
        m_dashboard->setShown(shown);
        m_transport->setPosition(step, data.size(),
                                 qs(itemTime(data, step > 0 ? step - 1 : 0, shown.frame->wait)));
    });
    connect(&m_session, &Session::stateChanged, this, [this] {
        m_transport->setPlaying(m_session.playing());
        m_transport->setSpeed(m_session.speed());
        m_transport->setPace(m_session.pace(), m_session.gap());
        if (const auto& plan = m_session.plan())
            m_transport->setTarget(m_session.target(), plan->data->earliest(), plan->data->size());
    });
}

void MainWindow::showPlan() {
    const auto& plan = m_session.plan();
    m_panel->setPlan(plan, m_session.attention().entrant);
    const Source& source = plan->experiment.source;
    const QString name = source.kind == Source::Kind::Demo
                             ? qs(demoNamed(source.name).title)
                             : QFileInfo(qs(plan->data->table().source)).fileName();
    setWindowTitle(name + " – Riffle");
    showWarnings();
}

void MainWindow::showWarnings() {
    const auto& plan = m_session.plan();
    const Source& source = plan->experiment.source;

    if (std::exchange(m_warnings, plan->warnings) == plan->warnings) return;
    // A demo's own quirks are no news to whoever has just picked it.
    const bool asShipped =
        source.kind == Source::Kind::Demo && plan->experiment == demoNamed(source.name).experiment;
    if (!m_warnings.empty() && !asShipped)
        m_banner->showMessage(Banner::Level::Warning, firstFew(m_warnings));
    else if (m_banner->level() == Banner::Level::Warning)
        m_banner->hide();
}

void MainWindow::showError(const QString& why) {
    m_banner->showMessage(Banner::Level::Error, why);
}

void MainWindow::forgetError() {
    if (m_banner->level() == Banner::Level::Error) m_banner->hide();
}

void MainWindow::openFile(const QString& path) {
    Experiment experiment{
        .source = {Source::Kind::File, QFile::encodeName(QFileInfo(path).absoluteFilePath()).toStdString()}};
    const std::vector<Experiment> recent = recentFiles();
    const auto known = std::find_if(recent.begin(), recent.end(), [&](const Experiment& other) {
        return other.source == experiment.source;
    });
    auto* dialog =
        new ImportDialog(known == recent.end() ? experiment : *known, {}, known == recent.end(), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &ImportDialog::imported, this, [this, dialog](const Loaded& loaded) {
        forgetError();
        m_warnings = dialog->warningsSeen() ? loaded.plan->warnings : std::vector<std::string>();
        m_banner->hide();
        rememberFile(loaded.plan->experiment);
        m_session.open(loaded.plan->experiment, {}, loaded);
    });
    dialog->open();
}

void MainWindow::listRecentFiles(QMenu* menu) {
    menu->clear();
    for (const Experiment& experiment : recentFiles())
        menu->addAction(QFileInfo(qs(experiment.source.name)).fileName().replace('&', "&&"), this,
                        [this, experiment] {
                            forgetError();
                            rememberFile(experiment);
                            m_session.open(experiment, {});
                        })
            ->setToolTip(plainTip(qs(experiment.source.name)));
    const bool any = !menu->isEmpty();
    menu->addSeparator();
    menu->addAction("Clear this list", this, forgetRecentFiles)->setEnabled(any);
}

void MainWindow::openDemo(const std::string& name) {
    forgetError();
    m_session.open(demoNamed(name).experiment, {});
}

void MainWindow::followFile(const QString& path) {
    forgetError();
    m_session.open({.source = {Source::Kind::File, QFile::encodeName(path).toStdString(), 0, LiveOptions()},
                    .forgetting = HalfLife{{500, Clock::Items}}},
                   {});
}

void MainWindow::askForFile() {
    askForPath("Open a data file", &MainWindow::openFile);
}

void MainWindow::askForFileToFollow() {
    askForPath("Follow a CSV or JSON Lines file as it grows", &MainWindow::followFile);
}

void MainWindow::askForPath(const QString& title, void (MainWindow::*open)(const QString&)) {
    auto* dialog = new QFileDialog(this, title, {}, "All files (*)");
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QFileDialog::fileSelected, this, open);
    dialog->open();
}

void MainWindow::askForColumns() {
    if (!m_session.plan()) return;
    if (m_session.plan()->experiment.source.live)
        return showError("The columns of live input are settled by its first rows. To choose them, start "
                         "Riffle with options such as --features or --tags.");
    auto* dialog = new ImportDialog(m_session.plan()->experiment, m_session.loaded(), false, this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &ImportDialog::imported, this, [this](const Loaded& loaded) {
        forgetError();
        rememberFile(loaded.plan->experiment);
        m_session.change(loaded.plan->experiment, m_session.attention().entrant, loaded);
    });
    dialog->open();
}

bool MainWindow::event(QEvent* event) {
    // A control reached with Tab keeps the keys that work it; elsewhere they drive the replay.
    if (event->type() == QEvent::ShortcutOverride) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        QWidget* focused = QApplication::focusWidget();
        const bool presses = qobject_cast<QAbstractButton*>(focused) || qobject_cast<QComboBox*>(focused);
        const bool slides = qobject_cast<QAbstractSlider*>(focused) != nullptr;
        if ((presses && key == Qt::Key_Space) || (slides && (key == Qt::Key_Left || key == Qt::Key_Right))) {
            event->accept();
            return true;
        }
    }
    return QMainWindow::event(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event->mimeData()).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    openFile(droppedFile(*event->mimeData()));
    event->acceptProposedAction();
}

} // namespace riffle
