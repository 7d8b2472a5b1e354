#include "keeper.h"

#include "command_line.h"
#include "data_watch.h"
#include "journal.h"
#include "keep_dialogs.h"
#include "recent_files.h"
#include "undo_history.h"

#include <QApplication>
#include <QClipboard>
#include <QDir>

namespace riffle {

struct Keeper::Opening {
    /// Empty for recovered work that was never saved.
    QString fileName;
    /// What that file holds.
    Document kept;
    /// What the desk is to open.
    Document document;
    std::optional<Fingerprint> fingerprint;
    /// Where recovered work comes from.
    std::shared_ptr<Journal> journal;
};

Keeper::Keeper(Desk& desk, QMainWindow* window)
    : m_desk(desk), m_window(window), m_history(std::make_unique<UndoHistory>(desk)),
      m_data(std::make_unique<DataWatch>(desk.session())), m_reader(std::make_unique<Worker>()),
      m_writer(std::make_unique<Worker>()) {
    const auto action = [this](const QString& name, const QString& text, const QKeySequence& keys,
                               const QString& tip, void (Keeper::*act)()) {
        auto* made = new QAction(text, this);
        made->setObjectName(name);
        made->setShortcut(keys);
        made->setToolTip(tip);
        made->setEnabled(false);
        connect(made, &QAction::triggered, this, act);
        connect(&m_desk, &Desk::opened, made, [made] { made->setEnabled(true); });
        return made;
    };
    m_save = action("save", "&Save", QKeySequence::Save,
                    "Keep the experiment, its step and your notes in a .riffle file", &Keeper::save);
    m_saveAs = action("save-as", "Save &as…", Qt::CTRL | Qt::SHIFT | Qt::Key_S,
                      "Keep them in another .riffle file", &Keeper::saveAs);
    m_copyCommand = action("copy-command", "Copy as &command", Qt::CTRL | Qt::SHIFT | Qt::Key_C,
                           "Copy the command line that repeats this experiment", &Keeper::copyCommand);
    useJournal(std::make_shared<Journal>());

    connect(&desk, &Desk::opened, this, &Keeper::adoptOpened);
    connect(&desk, &Desk::edited, this, &Keeper::noteChange);
    connect(&desk, &Desk::notesChanged, this, &Keeper::noteChange);
    // A load that ends with nothing opened has failed or been cancelled.
    connect(
        &desk, &Desk::stateChanged, this,
        [this] {
            if (m_desk.session().activity() != Session::Activity::Loading) m_opening.reset();
        },
        Qt::QueuedConnection);
    connect(m_data.get(), &DataWatch::becameReady, this, &Keeper::takeFingerprint);
    connect(m_data.get(), &DataWatch::warned, this, &Keeper::warned);
    connect(m_reader.get(), &Worker::failed, this, &Keeper::abandonOpening);
    connect(m_writer.get(), &Worker::failed, this, &Keeper::abandonSaving);
}

Keeper::~Keeper() {
    if (m_discarded) m_journal->clear();
}

QList<QAction*> Keeper::editActions() const {
    return m_history->actions() << m_copyCommand;
}

bool Keeper::modified() const {
    const auto& plan = m_desk.session().plan();
    return plan && (hasUnsavedNotes() || plan->experiment != m_kept.experiment ||
                    m_desk.presentation() != m_kept.presentation);
}

bool Keeper::hasUnsavedNotes() const {
    return m_desk.notes() != m_kept.notes;
}

bool Keeper::hasUnsavedDrawing() const {
    const auto& plan = m_desk.session().plan();
    return plan && !plan->experiment.source.drawn.empty() &&
           plan->experiment.source.drawn != m_kept.experiment.source.drawn;
}

void Keeper::joinToLastStep(const Experiment& experiment) {
    m_history->joinToLastStep(experiment);
}

void Keeper::openFile(const QString& riffleFile, const std::optional<Document>& instead) {
    m_reader->submit([this, instead,
                      path = QFileInfo(riffleFile).absoluteFilePath()](const Worker::Line& line) {
        const SavedDocument saved = readDocument(path);
        line.deliver([this, opening = std::make_shared<Opening>(Opening{
                                path, saved.document, instead.value_or(saved.document), saved.fingerprint})] {
            locateAndOpen(opening);
        });
    });
}

void Keeper::locateAndOpen(const std::shared_ptr<Opening>& opening) {
    const Source& source = opening->document.experiment.source;
    if (!dataIsMissing(source)) {
        m_opening = opening;
        return m_desk.open(opening->document);
    }
    askWhereDataIs(m_window, opening->fileName, QFile::decodeName(source.name.c_str()),
                   [this, opening](const QString& path) {
                       if (path.isEmpty()) return abandonOpening({});
                       opening->document.experiment.source.name = QFile::encodeName(path).toStdString();
                       locateAndOpen(opening);
                   });
}

void Keeper::abandonOpening(const QString& why) {
    if (!why.isEmpty()) Q_EMIT failed(why);
    m_desk.openDemoIfEmpty();
}

void Keeper::adoptOpened() {
    const Document opened = m_desk.document();
    m_unchecked = std::exchange(m_opening, {});
    if (m_unchecked)
        for (Document* document : {&m_unchecked->document, &m_unchecked->kept})
            settleFormat1Scale(document->experiment, *m_desk.session().plan()->data);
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
                                                   : std::make_shared<Journal>());
    m_data->follow();
    if (m_data->ready()) takeFingerprint();
    noteChange();
}

void Keeper::useJournal(std::shared_ptr<Journal> journal) {
    m_journal = std::move(journal);
    connect(m_journal.get(), &Journal::failed, this, [this](const QString& why) {
        Q_EMIT warned(why + " Until you save, a crash would lose your " +
                      (hasUnsavedDrawing() ? "drawing." : "notes."));
    });
}

void Keeper::takeFingerprint() {
    const auto opened = std::exchange(m_unchecked, {});
    const auto& fingerprint = m_data->fingerprint();
    if (opened && opened->fingerprint && fingerprint && opened->fingerprint != fingerprint)
        Q_EMIT warned(QString::fromStdString(
            changedDataWarning(opened->document.experiment.source, !opened->document.notes.empty())));
    updateJournal();
    if (m_saving && !m_saving->started) startSaving();
}

void Keeper::noteChange() {
    m_discarded = false;
    updateJournal();
    Q_EMIT changed();
}

void Keeper::updateJournal() {
    if (!hasUnsavedWork()) return m_journal->clear();
    m_journal->write({m_desk.settledDocument(),
                      m_unchecked ? m_unchecked->fingerprint : m_data->fingerprint(), m_fileName});
}

void Keeper::offerRecovery() {
    const std::shared_ptr<Journal> journal = Journal::claimOrphan();
    if (!journal) return;
    SavedDocument saved;
    try {
        saved = readDocument(journal->path());
    } catch (const DataError& error) {
        // Set aside, so that it neither nags nor hides older ones.
        const QString aside = journal->path() + ".unreadable";
        const bool moved = QFile::rename(journal->path(), aside);
        Q_EMIT warned(QString("Unsaved notes cannot be recovered; they are in %1. %2")
                          .arg(moved ? aside : journal->path(), error.what()));
        if (moved) offerRecovery();
        return;
    }
    // What is kept holds a note that no desk can, so the recovered notes count as unsaved even if there are
    // none.
    const auto opening = std::make_shared<Opening>(
        Opening{saved.recovers, {.notes = {{0, ""}}}, saved.document, saved.fingerprint, journal});
    askToRecover(m_window, saved, [this, opening](Reply reply) {
        if (reply == Reply::Accept) return whenSafeToLeave([this, opening] { locateAndOpen(opening); });
        if (reply == Reply::Discard) opening->journal->clear();
        opening->journal.reset();
        if (reply == Reply::Discard) offerRecovery();
    });
}

void Keeper::whenSafeToLeave(std::function<void()> proceed) {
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

void Keeper::save() {
    if (m_fileName.isEmpty()) return saveAs();
    saveTo(m_fileName);
}

void Keeper::saveAs() {
    const Source& source = m_desk.session().plan()->experiment.source;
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

void Keeper::saveTo(const QString& riffleFile) {
    if (!m_desk.session().plan()) return abandonSaving("There is no experiment to save yet.");
    m_saving = {QFileInfo(riffleFile).absoluteFilePath(), m_desk.document(),
                settledExperiment(*m_desk.session().plan())};
    if (m_data->ready()) return startSaving();
    m_writer->cancel();
    Q_EMIT told("Saving, once the data's checksum is known…");
}

void Keeper::startSaving() {
    m_saving->started = true;
    SavedDocument saved{m_saving->document, m_saving->ofOpenDocument ? m_data->fingerprint() : std::nullopt};
    saved.document.experiment = m_saving->settled;
    m_writer->submit([this, saved, path = m_saving->path](const Worker::Line& line) {
        writeDocument(saved, path);
        line.deliver([this] { finishSaving(); });
    });
}

void Keeper::finishSaving() {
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

void Keeper::abandonSaving(const QString& why) {
    m_saving.reset();
    m_afterSaving = {};
    Q_EMIT failed(why);
}

void Keeper::copyCommand() {
    QApplication::clipboard()->setText(
        QString::fromStdString(commandFor(m_desk.document(), m_desk.session().plan()->data.get())));
    Q_EMIT told("Copied the command");
}

} // namespace riffle
