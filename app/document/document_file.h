#pragma once

#include "core/io/document/riffle_file.h"

#include <QAction>
#include <QMainWindow>

#include <functional>

namespace riffle {

class FingerprintTracker;
class DocumentController;
class RecoveryJournal;
class UndoHistory;
class Worker;

/// Ties the open document to its `.riffle` file: opening, saving, undo, and the notes' way back from a crash.
/// It writes nothing until a note or a drawing is edited or a save is asked for, and no call waits.
class DocumentFile final : public QObject {
    Q_OBJECT
public:
    DocumentFile(DocumentController& controller, QMainWindow* window);
    ~DocumentFile() override;

    /// Save, Save as.
    QList<QAction*> fileActions() const { return {m_save, m_saveAs}; }
    /// Undo, Redo, Copy as command.
    QList<QAction*> editActions() const;

    /// Asks where the data is, if it has moved. `instead` is the file's document with options laid over it.
    void openFile(const QString& riffleFile, const std::optional<Document>& instead = {});
    /// Ends in `told` or `failed`.
    void saveTo(const QString& riffleFile);
    /// Asks Save / Discard / Cancel if there is unsaved work; proceeds at once if there is none.
    void whenSafeToLeave(std::function<void()> proceed);
    /// Offers the notes that a crash left behind. Call it once the window is shown.
    void offerRecovery();
    /// The edit to this experiment goes on with the last one, so that one undo takes back both.
    void joinToLastStep(const Experiment& experiment);

    /// The absolute path; empty until the document has been saved, or if it came from no `.riffle` file.
    QString fileName() const { return m_fileName; }
    /// The experiment, the presentation or the notes differ from what was last opened or saved.
    bool modified() const;
    /// Notes or a drawing, which exist nowhere else.
    bool hasUnsavedWork() const { return hasUnsavedNotes() || hasUnsavedDrawing(); }

Q_SIGNALS:
    /// The name, or `modified`.
    void changed();
    void warned(const QString& what);
    void failed(const QString& why);
    /// A brief status.
    void told(const QString& what);

private:
    struct Opening;
    struct Saving {
        QString path;
        Document document;
        /// What is written in place of the document's experiment.
        Experiment settled;
        bool started = false;
        bool ofOpenDocument = true;
    };

    void locateAndOpen(const std::shared_ptr<Opening>& opening);
    void abandonOpening(const QString& why);
    void adoptOpened();
    void takeFingerprint();
    void save();
    void saveAs();
    void startSaving();
    void abandonSaving(const QString& why);
    void finishSaving();
    void noteChange();
    void useJournal(std::shared_ptr<RecoveryJournal> journal);
    void updateJournal();
    void copyCommand();
    bool hasUnsavedNotes() const;
    bool hasUnsavedDrawing() const;

    DocumentController& m_controller;
    QMainWindow* m_window;
    QAction* m_save;
    QAction* m_saveAs;
    QAction* m_copyCommand;
    QString m_fileName;
    /// The document as it was last opened or saved.
    Document m_kept;
    /// Handed to the controller, which is loading its data.
    std::shared_ptr<Opening> m_opening;
    /// What the controller holds came of this, and the data has yet to be compared with its checksum.
    std::shared_ptr<Opening> m_unchecked;
    std::optional<Saving> m_saving;
    std::function<void()> m_afterSaving;
    bool m_asking = false;
    bool m_discarded = false;

    std::unique_ptr<UndoHistory> m_history;
    std::unique_ptr<FingerprintTracker> m_data;
    std::shared_ptr<RecoveryJournal> m_journal;
    std::unique_ptr<Worker> m_reader;
    std::unique_ptr<Worker> m_writer;
};

} // namespace riffle
