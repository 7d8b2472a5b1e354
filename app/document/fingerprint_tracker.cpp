#include "app/document/fingerprint_tracker.h"

#include <QFileInfo>

namespace riffle {

FingerprintTracker::FingerprintTracker(Session& session) : m_session(session) {
    connect(&session, &Session::planChanged, this, &FingerprintTracker::follow);
    connect(&session, &Session::stateChanged, this, [this] {
        const bool loading = m_session.activity() == Session::Activity::Loading;
        if (!std::exchange(m_loading, loading) && loading) m_loadBegan = QDateTime::currentDateTimeUtc();
    });
    connect(&m_worker, &Worker::failed, this, [this](const QString& why) {
        Q_EMIT warned(why + " A saved experiment will have no checksum of it.");
        finish({});
    });
}

void FingerprintTracker::follow() {
    const auto& plan = m_session.plan();
    if (!plan || m_table.lock() == sourceTable(plan->data->sharedTable())) return;
    m_table = sourceTable(plan->data->sharedTable());
    m_fingerprint.reset();
    m_ready = false;
    m_worker.submit([this, source = plan->experiment.source, began = m_loadBegan](const JobContext& job) {
        const auto fingerprint = fingerprintOf(source, job.progress);
        const QDateTime written = QFileInfo(QFile::decodeName(source.name.c_str())).lastModified();
        // A date in the future is that of a wrong clock.
        if (fingerprint && written > began && written <= QDateTime::currentDateTimeUtc())
            throw DataError(source.name + " changed while it was being read.");
        job.deliver([this, fingerprint] { finish(fingerprint); });
    });
}

void FingerprintTracker::finish(const std::optional<Fingerprint>& fingerprint) {
    m_fingerprint = fingerprint;
    m_ready = true;
    Q_EMIT becameReady();
}

} // namespace riffle
