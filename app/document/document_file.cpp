#include "app/document/document_file.h"

#include "app/arguments/command_line.h"
#include "app/document/document_dialogs.h"
#include "app/document/fingerprint_tracker.h"
#include "app/document/recent_files.h"
#include "app/document/recovery_journal.h"
#include "app/document/undo_history.h"
#include "widgets/style/controls.h"

#include <QApplication>
#include <QClipboard>
#include <QDir>

namespace riffle {

struct DocumentFile::Opening {
    /// Empty for recovered work that was never saved.
    QString fileName;
    /// What that file holds.
    Document kept;
    /// What the controller is to open.
    Document document;
    std::optional<Fingerprint> fingerprint;
    /// Where recovered work comes from.
    std::shared_ptr<RecoveryJournal> journal;
};

DocumentFile::DocumentFile(DocumentController& controller, QMainWindow* window)
    : m_controller(controller), m_window(window), m_history(std::make_unique<UndoHistory>(controller)),
      m_data(std::make_unique<FingerprintTracker>(controller.session())),
      m_reader(std::make_unique<Worker>()), m_writer(std::make_unique<Worker>()) {
    const auto action = [this](const QString& name, const QString& text, const QKeySequence& keys,
                               const QString& tip, void (DocumentFile::*act)()) {
        QAction* made = namedAction(this, name, text, tip, [this, act] { (this->*act)(); });
        made->setShortcut(keys);
        made->setEnabled(false);
        connect(&m_controller, &DocumentController::opened, made, [made] { made->setEnabled(true); });
        return made;
    };
    m_save = action("save", "&Save", QKeySequence::Save,
                    "Keep the experiment, its step and your notes in a .riffle file", &DocumentFile::save);
    m_saveAs = action("save-as", "Save &as…", Qt::CTRL | Qt::SHIFT | Qt::Key_S,
                      "Keep them in another .riffle file", &DocumentFile::saveAs);
    m_copyCommand = action("copy-command", "Copy as &command", Qt::CTRL | Qt::SHIFT | Qt::Key_C,
                           "Copy the command line that repeats this experiment", &DocumentFile::copyCommand);
    useJournal(std::make_shared<RecoveryJournal>());

    connect(&controller, &DocumentController::opened, this, &DocumentFile::adoptOpened);
    connect(&controller, &DocumentController::edited, this, &DocumentFile::noteChange);
    connect(&controller, &DocumentController::notesChanged, this, &DocumentFile::noteChange);
    // A load that ends with nothing opened has failed or been cancelled.
    connect(
        &controller, &DocumentController::stateChanged, this,
        [this] {
            if (m_controller.session().activity() != Session::Activity::Loading) m_opening.reset();
        },
        Qt::QueuedConnection);
    connect(m_data.get(), &FingerprintTracker::becameReady, this, &DocumentFile::takeFingerprint);
    connect(m_data.get(), &FingerprintTracker::warned, this, &DocumentFile::warned);
    connect(m_reader.get(), &Worker::failed, this, &DocumentFile::abandonOpening);
    connect(m_writer.get(), &Worker::failed, this, &DocumentFile::abandonSaving);
}

DocumentFile::~DocumentFile() {
    if (m_discarded) m_journal->clear();
}

QList<QAction*> DocumentFile::editActions() const {
    return m_history->actions() << m_copyCommand;
}

bool DocumentFile::modified() const {
    const auto& plan = m_controller.session().plan();
    return plan && (hasUnsavedNotes() || plan->experiment != m_kept.experiment ||
                    m_controller.presentation() != m_kept.presentation);
}

bool DocumentFile::hasUnsavedNotes() const {
    return m_controller.notes() != m_kept.notes;
}

bool DocumentFile::hasUnsavedDrawing() const {
    const auto& plan = m_controller.session().plan();
    return plan && !plan->experiment.source.drawn.empty() &&
           plan->experiment.source.drawn != m_kept.experiment.source.drawn;
}

void DocumentFile::joinToLastStep(const Experiment& experiment) {
    m_history->joinToLastStep(experiment);
}

void DocumentFile::openFile(const QString& riffleFile, const std::optional<Document>& instead) {
    m_reader->submit([this, instead, path = QFileInfo(riffleFile).absoluteFilePath()](const JobContext& job) {
        const SavedDocument saved = readDocument(path.toStdString());
        job.deliver([this, opening = std::make_shared<Opening>(Opening{
                               path, saved.document, instead.value_or(saved.document), saved.fingerprint})] {
            locateAndOpen(opening);
        });
    });
}

void DocumentFile::locateAndOpen(const std::shared_ptr<Opening>& opening) {
    const Source& source = opening->document.experiment.source;
    if (!dataIsMissing(source)) {
        m_opening = opening;
        return m_controller.open(opening->document);
    }
    askWhereDataIs(m_window, opening->fileName, QFile::decodeName(source.name.c_str()),
                   [this, opening](const QString& path) {
                       if (path.isEmpty()) return abandonOpening({});
                       opening->document.experiment.source.name = QFile::encodeName(path).toStdString();
                       locateAndOpen(opening);
                   });
}

void DocumentFile::abandonOpening(const QString& why) {
    if (!why.isEmpty()) Q_EMIT failed(why);
    m_controller.openDemoIfEmpty();
}

void DocumentFile::adoptOpened() {
    const Document opened = m_controller.document();
    m_unchecked = std::exchange(m_opening, {});
    if (m_unchecked)
        for (Document* document : {&m_unchecked->document, &m_unchecked->kept})
            settleFormat1Scale(document->experiment, *m_controller.session().plan()->data);
    if (m_unchecked && (m_unchecked->document.experiment != opened.experiment ||
                        m_unchecked->document.notes != opened.notes))
        m_unchecked.reset();
    m_fileName = m_unchecked ? m_unchecked->fileName : QString();
    m_kept = m_unchecked ? m_unchecked->kept : opened;
    if (!m_fileName.isEmpty()) rememberDocument(m_fileName);
    if (m_saving) m_saving->ofOpenDocument = false;

    // Notes that were neither saved nor discarded stay in their journal, to be offered again.
    if (m_discarded) m_journal->clear();
    useJournal(m_unchecked && m_unchecked->journal ? std::exchange(m_unchecked->journal, {})
                                                   : std::make_shared<RecoveryJournal>());
    m_data->follow();
    if (m_data->ready()) takeFingerprint();
    noteChange();
}

void DocumentFile::useJournal(std::shared_ptr<RecoveryJournal> journal) {
    m_journal = std::move(journal);
    connect(m_journal.get(), &RecoveryJournal::failed, this, [this](const QString& why) {
        Q_EMIT warned(why + " Until you save, a crash would lose your " +
                      (hasUnsavedDrawing() ? "drawing." : "notes."));
    });
}

void DocumentFile::takeFingerprint() {
    const auto opened = std::exchange(m_unchecked, {});
    const auto& fingerprint = m_data->fingerprint();
    if (opened && opened->fingerprint && fingerprint && opened->fingerprint != fingerprint)
        Q_EMIT warned(QString::fromStdString(
            changedDataWarning(opened->document.experiment.source, !opened->document.notes.empty())));
    updateJournal();
    if (m_saving && !m_saving->started) startSaving();
}

void DocumentFile::noteChange() {
    m_discarded = false;
    updateJournal();
    Q_EMIT changed();
}

void DocumentFile::updateJournal() {
    if (!hasUnsavedWork()) return m_journal->clear();
    m_journal->write({m_controller.settledDocument(),
                      m_unchecked ? m_unchecked->fingerprint : m_data->fingerprint(),
                      m_fileName.toStdString()});
}

void DocumentFile::offerRecovery() {
    const std::shared_ptr<RecoveryJournal> journal = RecoveryJournal::claimOrphan();
    if (!journal) return;
    SavedDocument saved;
    try {
        saved = readDocument(journal->path().toStdString());
    } catch (const DataError& error) {
        // Set aside, so that it neither nags nor hides older ones.
        const QString aside = journal->path() + ".unreadable";
        const bool moved = QFile::rename(journal->path(), aside);
        Q_EMIT warned(QString("Unsaved notes cannot be recovered; they are in %1. %2")
                          .arg(moved ? aside : journal->path(), error.what()));
        if (moved) offerRecovery();
        return;
    }
    // What is kept holds a note that no document can, so the recovered notes count as unsaved even if there
    // are none.
    const auto opening = std::make_shared<Opening>(Opening{QString::fromStdString(saved.recovers),
                                                           {.notes = {{0, ""}}},
                                                           saved.document,
                                                           saved.fingerprint,
                                                           journal});
    askToRecover(m_window, saved, [this, opening](Reply reply) {
        if (reply == Reply::Accept) return whenSafeToLeave([this, opening] { locateAndOpen(opening); });
        if (reply == Reply::Discard) opening->journal->clear();
        opening->journal.reset();
        if (reply == Reply::Discard) offerRecovery();
    });
}

void DocumentFile::whenSafeToLeave(std::function<void()> proceed) {
    if (m_saving) {
        m_afterSaving = [this, proceed = std::move(proceed)] { whenSafeToLeave(proceed); };
        return;
    }
    if (!hasUnsavedWork()) return proceed();
    if (std::exchange(m_asking, true)) return;
    const auto ask = hasUnsavedDrawing() ? askToSaveDrawing : askToSaveNotes;
    ask(m_window, [this, proceed = std::move(proceed)](Reply reply) {
        m_asking = false;
        if (reply == Reply::Discard) {
            // The journal goes only once the notes do: the user may yet back out of what follows.
            m_discarded = true;
            proceed();
        } else if (reply == Reply::Accept) {
            m_afterSaving = [this, proceed] { whenSafeToLeave(proceed); };
            save();
        }
    });
}

void DocumentFile::save() {
    if (m_fileName.isEmpty()) return saveAs();
    saveTo(m_fileName);
}

void DocumentFile::saveAs() {
    const Source& source = m_controller.session().plan()->experiment.source;
    try {
        checkSavable(source);
    } catch (const UsageError& error) {
        return abandonSaving(error.what());
    }
    const QFileInfo data(QFile::decodeName(source.name.c_str()));
    const QString suggestion =
        m_fileName.isEmpty() ? data.absoluteDir().filePath(data.completeBaseName() + ".riffle") : m_fileName;
    askWhereToSave(m_window, suggestion, [this](const QString& path) {
        if (!path.isEmpty()) return saveTo(path);
        m_afterSaving = {};
    });
}

void DocumentFile::saveTo(const QString& riffleFile) {
    if (!m_controller.session().plan()) return abandonSaving("There is no experiment to save yet.");
    m_saving = {QFileInfo(riffleFile).absoluteFilePath(), m_controller.document(),
                settledExperiment(*m_controller.session().plan())};
    if (m_data->ready()) return startSaving();
    m_writer->cancel();
    Q_EMIT told("Saving, once the data's checksum is known…");
}

void DocumentFile::startSaving() {
    m_saving->started = true;
    SavedDocument saved{m_saving->document, m_saving->ofOpenDocument ? m_data->fingerprint() : std::nullopt};
    saved.document.experiment = m_saving->settled;
    m_writer->submit([this, saved, path = m_saving->path](const JobContext& job) {
        writeDocument(saved, path.toStdString());
        job.deliver([this] { finishSaving(); });
    });
}

void DocumentFile::finishSaving() {
    const Saving done = *std::exchange(m_saving, std::nullopt);
    rememberDocument(done.path);
    if (done.ofOpenDocument) {
        m_fileName = done.path;
        m_kept = done.document;
        noteChange();
    }
    Q_EMIT told("Saved " + QFileInfo(done.path).fileName());
    if (const auto next = std::exchange(m_afterSaving, {})) next();
}

void DocumentFile::abandonSaving(const QString& why) {
    m_saving.reset();
    m_afterSaving = {};
    Q_EMIT failed(why);
}

void DocumentFile::copyCommand() {
    QApplication::clipboard()->setText(QString::fromStdString(
        commandFor(m_controller.document(), m_controller.session().plan()->data.get())));
    Q_EMIT told("Copied the command");
}

} // namespace riffle
