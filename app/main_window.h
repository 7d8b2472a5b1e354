#pragma once

#include "session/desk.h"

#include <QMainWindow>

class QButtonGroup;

namespace riffle {

class BrowseForm;
class BrowsePage;
class Card;
class Dashboard;
class ExperimentPanel;
class Keeper;
class Messages;
class Opener;
class Sharer;
class Stage;
class StatusLine;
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
    TransportBar* m_transport;
    ExperimentPanel* m_panel;
    Dashboard* m_dashboard;
    BrowseForm* m_form;
    BrowsePage* m_browse;
    StatusLine* m_status;
    QButtonGroup* m_workspaces = nullptr;
    bool m_remembers = false;
    bool m_mayClose = false;
};

} // namespace riffle
