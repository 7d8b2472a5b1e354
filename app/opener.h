#pragma once

#include "keep/document.h"
#include "loading.h"

#include <QObject>

class QMenu;

namespace riffle {

class Desk;
class Keeper;

/// The ways to put other data on the desk. Each first lets the keeper ask about unsaved notes.
class Opener final : public QObject {
    Q_OBJECT
public:
    Opener(Desk& desk, Keeper& keeper, QWidget* window);

    /// A `.riffle` or `.lesson` file; or data, through the import dialog, with the choices made last time if
    /// it is recent.
    void openFile(const QString& path);
    /// Plays its rows, and then those that are added to it.
    void followFile(const QString& path);
    void openDemo(const std::string& name);
    /// With the choices made last time, and no dialog.
    void reopen(const Experiment& recent);

    void askForFile();
    void askForFileToFollow();
    void askForLesson();
    void askForColumns();
    void listRecentFiles(QMenu* menu);

Q_SIGNALS:
    /// The user has asked for something else, so an error on screen is stale.
    void started();
    /// The import dialog has shown these.
    void warningsSeen(const std::vector<std::string>& warnings);
    void failed(const QString& why);
    void lessonWanted(const QString& path);

private:
    void import(const QString& path);
    void open(const Experiment& experiment, Workspace workspace, const Loaded& preloaded = {});
    void askForPath(const QString& title, void (Opener::*then)(const QString&),
                    const QString& filter = "All files (*)");

    Desk& m_desk;
    Keeper& m_keeper;
    QWidget* m_window;
};

} // namespace riffle
