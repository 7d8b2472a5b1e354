#include "main_window.h"

#include "about_dialog.h"
#include "browse/browse_page.h"
#include "dashboard.h"
#include "demos.h"
#include "keep/keeper.h"
#include "keep/preferences.h"
#include "manual_dialog.h"
#include "opener.h"
#include "share/sharer.h"
#include "stage/stage.h"
#include "style/painting.h"
#include "style/text_button.h"
#include "transport_bar.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QInputDialog>
#include <QMenuBar>

namespace riffle {

void MainWindow::buildMenus() {
    buildFileMenu();

    QMenu* edit = menuBar()->addMenu("&Edit");
    edit->addActions(m_keeper->editActions());
    edit->addSeparator();
    edit->addAction("&Select an item…", Qt::CTRL | Qt::Key_G, this, &MainWindow::askForItem);
    QAction* note = edit->addAction("&Note on the selected item", Qt::CTRL | Qt::Key_N, this, [this] {
        m_desk.setWorkspace(Workspace::Browse);
        m_browse->editNote();
    });
    note->setEnabled(false);
    connect(&m_desk, &Desk::viewChanged, note,
            [this, note] { note->setEnabled(m_desk.selected().has_value()); });

    QMenu* replay = menuBar()->addMenu("&Replay");
    replay->addActions(m_transport->menuActions());
    replay->addSeparator();
    replay->addAction("Previous change of the summary", Qt::Key_BracketLeft, this,
                      [this] { goToChange(Direction::Back); });
    replay->addAction("Next change of the summary", Qt::Key_BracketRight, this,
                      [this] { goToChange(Direction::Forward); });

    buildViewMenu();
    menuBar()->addMenu("&Share")->addActions(m_sharer->actions());
    m_menus.help = menuBar()->addMenu("&Help");
    m_menus.help->addAction("&Manual", Qt::Key_F1, this, [this] { showManual(this, "README.md"); });
    m_menus.help->addAction("The &window and its keys", this, [this] { showManual(this, "docs/window.md"); });
    m_menus.help->addAction("&About Riffle and its data", this, [this] { showAbout(this); });
    buildWorkspaceTabs();
}

void MainWindow::buildFileMenu() {
    Opener* opener = m_opener.get();
    QMenu* file = m_menus.file = menuBar()->addMenu("&File");
    file->addAction("&Open…", QKeySequence::Open, opener, &Opener::askForFile);
    QMenu* recent = file->addMenu("Open &recent");
    recent->setObjectName("recent");
    recent->setToolTipsVisible(true);
    connect(recent, &QMenu::aboutToShow, opener, [opener, recent] { opener->listRecentFiles(recent); });
    file->addAction("&Follow a growing file…", opener, &Opener::askForFileToFollow);
    QMenu* demoMenu = file->addMenu("&Demos");
    for (const Demo& demo : demos())
        demoMenu->addAction(qs(demo.title), opener, [opener, &demo] { opener->openDemo(demo.name()); });
    file->addAction("&Columns…", opener, &Opener::askForColumns);
    file->addSeparator();
    file->addActions(m_keeper->fileActions());
    file->addSeparator();
    file->addAction("&Quit", Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
}

void MainWindow::buildViewMenu() {
    QMenu* view = m_menus.view = menuBar()->addMenu("&View");
    view->addAction("&Explore", Qt::CTRL | Qt::Key_1, this, [this] { goTo(Workspace::Explore); });
    view->addAction("&Browse", Qt::CTRL | Qt::Key_2, this, [this] { goTo(Workspace::Browse); });
    view->addSeparator();
    view->addAction("Zoom &in", this, [this] { stage().zoomBy(1.5); })
        ->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    view->addAction("Zoom &out", Qt::CTRL | Qt::Key_Minus, this, [this] { stage().zoomBy(1 / 1.5); });
    view->addAction("&Fit all items", Qt::CTRL | Qt::Key_0, this, [this] { stage().fit(); });
    QMenu* colours = view->addMenu("Co&lour by");
    connect(colours, &QMenu::aboutToShow, this, [this, colours] { listColourColumns(colours); });
    view->addAction("&Cancel or deselect", Qt::Key_Escape, this, [this] {
        if (session().progress()) return session().cancel();
        m_desk.select(std::nullopt);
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
            Presentation wanted = m_desk.presentation();
            wanted.colourColumn = column;
            m_desk.setPresentation(wanted);
        });
        action->setCheckable(true);
        action->setChecked(column == m_desk.presentation().colourColumn);
    };
    offer("Nothing", {});
    if (!session().plan()) return;
    const std::vector<Column>& columns = session().plan()->data->table().columns;
    constexpr std::size_t mostEntries = 100;
    for (std::size_t index = 0; index < std::min(columns.size(), mostEntries); ++index)
        offer(qs(columns[index].name).left(60).replace('&', "&&"), columns[index].name);
    if (columns.size() > mostEntries) menu->addAction("Browse lists the other columns")->setEnabled(false);
}

void MainWindow::goTo(Workspace workspace) {
    m_desk.setWorkspace(workspace);
    showPage(nullptr);
}

void MainWindow::addPage(const QString& title, const QString& help, QWidget* page, bool first) {
    auto* tab = new TextButton(title, help);
    tab->setCheckable(true);
    m_workspaces->addButton(tab, static_cast<int>(m_pages.size()));
    m_tabRow->insertWidget(first ? 0 : -1, tab);
    m_pages << page;
    page->hide();
    m_body->insertWidget(1, page, 1);
}

void MainWindow::buildWorkspaceTabs() {
    auto* tabs = new QWidget;
    m_tabRow = new QHBoxLayout(tabs);
    m_tabRow->setContentsMargins(10, 3, 8, 0);
    m_tabRow->setSpacing(2);
    m_workspaces = new QButtonGroup(this);
    addPage("Explore", "Watch and tune the algorithms (Ctrl+1).", m_dashboard); // as Workspace
    addPage("Browse", "Read a summary of your data (Ctrl+2).", m_browse);
    connect(m_workspaces, &QButtonGroup::idClicked, this, [this](int id) {
        if (id <= static_cast<int>(Workspace::Browse)) return goTo(static_cast<Workspace>(id));
        showPage(m_pages[id]);
    });
    menuBar()->setCornerWidget(tabs, Qt::TopRightCorner);
}

} // namespace riffle
