#pragma once

#include "app/document/session/worker.h"
#include "core/io/document/riffle_file.h"

#include <QLockFile>

#include <future>

namespace riffle {

/// A document with unsaved notes, kept in the user's data folder for as long as they are unsaved. Its lock
/// says that a window is still at work on it; one whose owner has died can be claimed.
class RecoveryJournal final : public QObject {
    Q_OBJECT
public:
    /// Touches no file until the first `write`.
    RecoveryJournal();
    /// Finishes writing, and leaves what was not cleared to be claimed.
    ~RecoveryJournal() override;

    static QString folder();
    /// The newest journal that nobody holds, or null. It is held until the result is destroyed.
    static std::unique_ptr<RecoveryJournal> claimOrphan();

    const QString& path() const { return m_path; }
    /// Writing and clearing happen in order, on a thread of their own.
    void write(SavedDocument saved);
    void clear();

Q_SIGNALS:
    /// Once for a run of failures.
    void failed(const QString& why);

private:
    explicit RecoveryJournal(QString path);
    /// Takes the place of any chore that has not begun.
    void start(std::function<void()> chore);

    QString m_path;
    bool m_used = false;
    /// The thread's own.
    QLockFile m_lock;
    bool m_failing = false;
    std::future<void> m_lastChore;
    Worker m_thread;
};

} // namespace riffle
