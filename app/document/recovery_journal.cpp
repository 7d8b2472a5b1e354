#include "app/document/recovery_journal.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace riffle {

RecoveryJournal::RecoveryJournal()
    : RecoveryJournal(folder() + '/' + QUuid::createUuid().toString(QUuid::WithoutBraces) + ".riffle") {}

RecoveryJournal::RecoveryJournal(QString path) : m_path(std::move(path)), m_lock(m_path + ".lock") {
    m_lock.setStaleLockTime(0); // stale only once its process is gone, however long that runs
}

RecoveryJournal::~RecoveryJournal() {
    if (m_lastChore.valid()) m_lastChore.wait();
}

void RecoveryJournal::start(std::function<void()> chore) {
    const auto task = std::make_shared<std::packaged_task<void()>>(std::move(chore));
    m_lastChore = task->get_future();
    m_thread.submit([task](const JobContext& /*job*/) { (*task)(); });
}

QString RecoveryJournal::folder() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/riffle/recovery";
}

std::unique_ptr<RecoveryJournal> RecoveryJournal::claimOrphan() {
    for (const QFileInfo& file : QDir(folder()).entryInfoList({"*.riffle"}, QDir::Files, QDir::Time)) {
        std::unique_ptr<RecoveryJournal> journal(new RecoveryJournal(file.filePath()));
        journal->m_used = true;
        if (journal->m_lock.tryLock() && QFile::exists(journal->m_path)) return journal;
    }
    return nullptr;
}

void RecoveryJournal::write(SavedDocument saved) {
    m_used = true;
    start([this, saved = std::move(saved)]() mutable {
        // Piped data has no path, so recovery will ask where it is.
        Source& source = saved.document.experiment.source;
        if (!isSavable(source))
            source = {Source::Kind::File, QFile::encodeName(folder() + "/standard input").toStdString()};
        try {
            QDir().mkpath(folder());
            QFile::setPermissions(folder(), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
            if (!m_lock.isLocked()) m_lock.tryLock();
            writeDocument(saved, m_path.toStdString());
            m_failing = false;
        } catch (const std::exception& error) {
            if (!std::exchange(m_failing, true)) Q_EMIT failed(error.what());
        }
    });
}

void RecoveryJournal::clear() {
    if (!std::exchange(m_used, false)) return;
    start([this] {
        QFile::remove(m_path);
        m_lock.unlock();
    });
}

} // namespace riffle
