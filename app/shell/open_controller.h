#pragma once

#include "core/io/document/document.h"
#include "core/io/sources/loading.h"

#include <QObject>

class QMenu;

namespace riffle {

class DocumentController;
class DocumentFile;

/// The ways to open other data. Each first lets DocumentFile ask about unsaved notes.
class OpenController final : public QObject {
    Q_OBJECT
public:
    OpenController(DocumentController& controller, DocumentFile& documentFile, QWidget* window);

    /// A `.riffle` or `.lesson` file; or data, through the import dialog, with the choices made last time if
    /// it is recent.
    void openFile(const QString& path);
    /// Plays its rows, and then those that are added to it.
    void followFile(const QString& path);
    void openDemo(const std::string& name);
    /// Opens a recent file with the choices made last time, and no dialog.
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
    void askForPath(const QString& title, void (OpenController::*then)(const QString&),
                    const QString& filter = "All files (*)");

    DocumentController& m_controller;
    DocumentFile& m_file;
    QWidget* m_window;
};

} // namespace riffle
