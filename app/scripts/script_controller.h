#pragma once

#include <QFileSystemWatcher>
#include <QPointer>
#include <QTimer>

namespace riffle {

class DocumentController;
class Messages;
class ScriptEditor;

/// The user's own algorithms in the window: adds them, asks before one from a file runs, runs one again when
/// it is saved, and says why one has stopped.
class ScriptController final : public QObject {
    Q_OBJECT
public:
    ScriptController(DocumentController& controller, Messages& messages, QWidget* window);

    /// These two ask for the path.
    void addFromFile();
    void addNew();
    void add(const QString& path);
    void edit(const QString& path);
    /// False, with a question in the editor, if that has changes.
    bool closeEditor();

private:
    std::vector<std::string> scripts() const;
    void watch();
    void runAgain();
    void showFaults();

    DocumentController& m_controller;
    Messages& m_messages;
    QWidget* m_window;
    QPointer<ScriptEditor> m_editor;
    QFileSystemWatcher m_watcher;
    /// Editors save in several steps.
    QTimer m_pause;
    QString m_fault;
    bool m_isAsking = false;
};

} // namespace riffle
