#pragma once

#include "session/session.h"

#include <QMainWindow>

namespace riffle {

class Banner;
class Dashboard;
class ExperimentPanel;
class TransportBar;

/// Wires the session to the widgets.
class MainWindow final : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();

    Session& session() { return m_session; }
    Dashboard& dashboard() { return *m_dashboard; }
    /// Through the import dialog, with the choices made last time if the file is a recent one.
    void openFile(const QString& path);
    /// Plays its rows, and then those that are added to it.
    void followFile(const QString& path);
    void openDemo(const std::string& name);

private:
    void buildMenus();
    void connectControls();
    void connectSession();
    void showPlan();
    void showWarnings();
    void showError(const QString& why);
    void forgetError();
    void askForFile();
    void askForFileToFollow();
    void askForPath(const QString& title, void (MainWindow::*open)(const QString&));
    void askForColumns();
    void listRecentFiles(QMenu* menu);

    bool event(QEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

    Session m_session;
    TransportBar* m_transport;
    Banner* m_banner;
    Banner* m_hints;
    ExperimentPanel* m_panel;
    Dashboard* m_dashboard;
    /// Those of the plan last shown, so that each is raised once.
    std::vector<std::string> m_warnings;
};

} // namespace riffle
