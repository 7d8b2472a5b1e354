#pragma once

#include "app/document/session/session.h"
#include "core/io/document/fingerprint.h"

#include <QDateTime>

namespace riffle {

/// Takes the data's fingerprint as soon as a session has read it, so that a later change on disk does not
/// pass for what the notes were written on.
class FingerprintTracker final : public QObject {
    Q_OBJECT
public:
    explicit FingerprintTracker(Session& session);

    /// Starts afresh if the session's table is a new one.
    void follow();
    bool ready() const { return m_ready; }
    const std::optional<Fingerprint>& fingerprint() const { return m_fingerprint; }

Q_SIGNALS:
    void becameReady();
    void warned(const QString& what);

private:
    void finish(const std::optional<Fingerprint>& fingerprint);

    Session& m_session;
    std::weak_ptr<const Table> m_table;
    bool m_loading = false;
    QDateTime m_loadBegan;
    bool m_ready = true;
    std::optional<Fingerprint> m_fingerprint;
    Worker m_worker;
};

} // namespace riffle
