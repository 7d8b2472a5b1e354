#pragma once

#include "session/desk.h"

#include <QMainWindow>

class QButtonGroup;
class QHBoxLayout;
class QLabel;
class QVBoxLayout;

namespace riffle {

class BrowseForm;
class BrowsePage;
class Card;
class Dashboard;
class ExperimentPanel;
class Keeper;
class Messages;
class Opener;
class Sandbox;
class Sharer;
class Stage;
class StatusLine;
class Sweeper;
class Teacher;
class TransportBar;

/// Wires the desk to the widgets.
class MainWindow final : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();
    ~MainWindow() override;

    Desk& desk() { return m_desk; }
    Session& session() { return m_desk.session(); }
    Keeper& keeper() { return *m_keeper; }
    Opener& opener() { return *m_opener; }
    Dashboard& dashboard() { return *m_dashboard; }
    TransportBar& transport() { return *m_transport; }
    Messages& messages() { return *m_messages; }
    Sandbox& sandbox() { return *m_sandbox; }
    Sweeper& sweeper() { return *m_sweeper; }
    Teacher& teacher() { return *m_teacher; }

    struct Menus {
        QMenu* file = nullptr;
        QMenu* view = nullptr;
        QMenu* help = nullptr;
    };
    const Menus& menus() const { return m_menus; }
    /// Gives it a tab beside the two workspaces, and takes it over.
    void addPage(const QString& title, const QString& help, QWidget* page, bool first = false);
    /// Null is the desk's workspace. Any other page pauses the replay.
    void showPage(QWidget* page);
    void goTo(Workspace workspace);
    /// In the status line, for a few seconds.
    void tell(const QString& what);
    /// While a lesson moves the replay, which it does by seeking.
    void setDriven(bool driven);
    void runUntil(Event event);

    /// Takes the layout that was last used, and saves it on closing. Until then no setting is read or
    /// written.
    void rememberLayout();
    void resetLayout();
    static QStringList viewNames();
    /// Brings the view on screen. Null for an unknown name.
    Card* showView(const QString& name);

private:
    // In window_menus.cpp.
    void buildMenus();
    void buildFileMenu();
    void buildViewMenu();
    void buildWorkspaceTabs();
    void listColourColumns(QMenu* menu);
    void askForItem();

    void connectTransport();
    void connectExplore();
    void connectBrowse();
    void connectDesk();
    void edit(const Experiment& experiment, std::size_t attended);
    void refuse(const QString& why);
    void pick(std::optional<ItemId> item);
    void goToChange(Direction direction);
    Stage& stage() const;
    void showPlan();
    void showFrame();
    void showBrowsed();
    void showWorkspace();
    void showTitle();

    bool event(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

    Desk m_desk;
    std::unique_ptr<Messages> m_messages;
    std::unique_ptr<Keeper> m_keeper;
    std::unique_ptr<Opener> m_opener;
    std::unique_ptr<Sharer> m_sharer;
    std::unique_ptr<Sandbox> m_sandbox;
    std::unique_ptr<Sweeper> m_sweeper;
    std::unique_ptr<Teacher> m_teacher;
    TransportBar* m_transport;
    ExperimentPanel* m_panel;
    Dashboard* m_dashboard;
    BrowseForm* m_form;
    BrowsePage* m_browse;
    StatusLine* m_status;
    /// It stands in place of either workspace, until live input has a first frame.
    QLabel* m_waitingNotice;
    QButtonGroup* m_workspaces = nullptr;
    QVBoxLayout* m_body = nullptr;
    QHBoxLayout* m_tabRow = nullptr;
    /// By their tabs' numbers.
    QList<QWidget*> m_pages;
    std::optional<Workspace> m_workspaceShown;
    Menus m_menus;
    bool m_remembers = false;
    bool m_mayClose = false;
};

} // namespace riffle
