#include "app/window/main_window.h"

#include "app/document/preferences.h"
#include "app/export/export_controller.h"
#include "app/lessons/lesson_controller.h"
#include "app/sandbox/sandbox.h"
#include "app/sweeps/sweep_controller.h"
#include "app/window/help_dialogs.h"
#include "app/window/row_actions.h"
#include "core/io/sources/demos.h"
#include "widgets/browse/browse_page.h"
#include "widgets/explore/dashboard.h"
#include "widgets/stage/stage.h"
#include "widgets/style/painting.h"
#include "widgets/transport/transport_bar.h"

#include <QBoxLayout>
#include <QInputDialog>
#include <QMenuBar>

namespace riffle {

void MainWindow::buildMenus() {
    buildFileMenu();

    QMenu* edit = menuBar()->addMenu("&Edit");
    edit->addActions(m_file.editActions());
    edit->addSeparator();
    edit->addAction("&Select an item…", Qt::CTRL | Qt::Key_G, this, &MainWindow::askForItem);
    QAction* note = edit->addAction("&Note on the selected item", Qt::CTRL | Qt::Key_N, this, [this] {
        m_controller.setWorkspace(Workspace::Browse);
        m_browse->editNote();
    });
    note->setEnabled(false);
    connect(&m_controller, &DocumentController::viewChanged, note,
            [this, note] { note->setEnabled(m_controller.selected().has_value()); });

    edit->addSeparator();
    edit->addActions(m_rowActions->actions());

    QMenu* replay = menuBar()->addMenu("&Replay");
    replay->addActions(m_transport->menuActions());
    replay->addSeparator();
    replay->addAction("Previous change of the summary", Qt::Key_BracketLeft, this,
                      [this] { goToChange(Direction::Back); });
    replay->addAction("Next change of the summary", Qt::Key_BracketRight, this,
                      [this] { goToChange(Direction::Forward); });

    buildViewMenu();
    menuBar()->addMenu("&Share")->addActions(m_exports->actions());
    menuBar()->addMenu(m_lessons->makeMenu(menuBar()));
    QMenu* help = menuBar()->addMenu("&Help");
    help->addAction("&Manual", Qt::Key_F1, this, [this] { showManual(this, "README.md"); });
    help->addAction("The &window and its keys", this, [this] { showManual(this, "docs/window.md"); });
    help->addAction("&Glossary", this, [this] { showManual(this, "docs/glossary.md"); });
    help->addAction("&About Riffle and its data", this, [this] { showAbout(this); });
    addActions(menuBar()->actions()); // so that their keys work while the bar is hidden
    menuBar()->setCornerWidget(m_pages.tabs(), Qt::TopRightCorner);
}

void MainWindow::buildFileMenu() {
    OpenController* opener = &m_opener;
    QMenu* file = menuBar()->addMenu("&File");
    file->addAction("&Open…", QKeySequence::Open, opener, &OpenController::askForFile);
    QMenu* recent = file->addMenu("Open &recent");
    recent->setObjectName("recent");
    recent->setToolTipsVisible(true);
    connect(recent, &QMenu::aboutToShow, opener, [opener, recent] { opener->listRecentFiles(recent); });
    file->addAction("&Follow a growing file…", opener, &OpenController::askForFileToFollow);
    QMenu* demoMenu = file->addMenu("&Demos");
    for (const Demo& demo : demos())
        demoMenu->addAction(qs(demo.title), opener, [opener, &demo] { opener->openDemo(demo.name()); });
    file->addAction("&Columns…", opener, &OpenController::askForColumns);
    file->addActions(m_sandbox->actions(file));
    file->addSeparator();
    file->addActions(m_file.fileActions());
    file->addSeparator();
    file->addAction("&Quit", Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
}

void MainWindow::buildViewMenu() {
    QMenu* view = menuBar()->addMenu("&View");
    view->addAction("&Explore", Qt::CTRL | Qt::Key_1, this, [this] { m_pages.goTo(Workspace::Explore); });
    view->addAction("&Browse", Qt::CTRL | Qt::Key_2, this, [this] { m_pages.goTo(Workspace::Browse); });
    view->addAction("S&weep", Qt::CTRL | Qt::Key_3, m_sweeps.get(), &SweepController::show);
    view->addSeparator();
    QAction* allPanels = view->addAction("&All panels", Qt::CTRL | Qt::Key_L, this,
                                         [this](bool on) { m_dashboard->setAllPanels(on); });
    allPanels->setCheckable(true);
    connect(m_dashboard, &Dashboard::arranged, allPanels,
            [this, allPanels] { allPanels->setChecked(m_dashboard->wishes().allPanels); });
    view->addAction("Enlarge the &stage", Qt::CTRL | Qt::SHIFT | Qt::Key_L, this, [this] {
        m_dashboard->enlarge(m_dashboard->wishes().enlarged ? std::nullopt : std::optional(CardId::Stage));
    });
    view->addAction("Zoom &in", this, [this] { m_pages.stage().zoomBy(1.5); })
        ->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    view->addAction("Zoom &out", Qt::CTRL | Qt::Key_Minus, this, [this] { m_pages.stage().zoomBy(1 / 1.5); });
    view->addAction("&Fit and follow", Qt::CTRL | Qt::Key_0, this, [this] { m_pages.stage().fit(); });
    QMenu* colours = view->addMenu("Co&lour by");
    connect(colours, &QMenu::aboutToShow, this, [this, colours] { listColourColumns(colours); });
    view->addAction("&Cancel or deselect", Qt::Key_Escape, this, [this] {
        if (session().progress()) return session().cancel();
        if (!m_controller.selected()) m_dashboard->enlarge(std::nullopt);
        m_controller.select(std::nullopt);
    });
    view->addSeparator();
    QAction* dark = view->addAction("&Dark theme", Qt::CTRL | Qt::Key_D, this, [this](bool on) {
        applyTheme(on ? ThemeMode::Dark : ThemeMode::Light);
        if (m_remembers) saveTheme(theme().mode);
    });
    dark->setCheckable(true);
    dark->setChecked(theme().mode == ThemeMode::Dark);
    view->addAction("&Reset layout and theme", this, [this, dark] {
        resetLayout();
        applyTheme(desktopThemeMode());
        dark->setChecked(theme().mode == ThemeMode::Dark);
        if (m_remembers) saveTheme(std::nullopt);
    });
}

void MainWindow::askForItem() {
    if (!session().plan() || session().plan()->data->size() == 0) return;
    const Dataset& data = *session().plan()->data;
    auto* dialog = new QInputDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Select an item");
    dialog->setLabelText("Its place in the stream:");
    dialog->setIntRange(static_cast<int>(data.items().firstRecent()) + 1, static_cast<int>(data.size()));
    dialog->setIntValue(static_cast<int>(session().target()));
    connect(dialog, &QInputDialog::intValueSelected, this, [this](int place) { pick(place - 1); });
    dialog->open();
}

void MainWindow::listColourColumns(QMenu* menu) {
    menu->clear();
    const auto offer = [&](const QString& text, const std::string& column) {
        QAction* action = menu->addAction(text, this, [this, column] {
            Presentation wanted = m_controller.presentation();
            wanted.colourColumn = column;
            m_controller.setPresentation(wanted);
        });
        action->setCheckable(true);
        action->setChecked(column == m_controller.presentation().colourColumn);
    };
    offer("Nothing", {});
    if (!session().plan()) return;
    const std::vector<Column>& columns = session().plan()->data->table().columns;
    constexpr std::size_t mostEntries = 100;
    for (std::size_t index = 0; index < std::min(columns.size(), mostEntries); ++index)
        offer(qs(columns[index].name).left(60).replace('&', "&&"), columns[index].name);
    if (columns.size() > mostEntries) menu->addAction("Browse lists the other columns")->setEnabled(false);
}

} // namespace riffle
