#include "app/document/session/worker.h"

#include "core/base/platform.h"

#include <QElapsedTimer>

namespace riffle {

void sleepFor(std::chrono::duration<double> time, const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, stop, time, [] { return false; });
}

Worker::Worker() : m_thread([this](const std::stop_token& shutdown) { run(shutdown); }) {
    connect(this, &Worker::posted, this, &Worker::takeDelivery, Qt::QueuedConnection);
}

Worker::~Worker() {
    cancel();
}

void Worker::submit(Job job) {
    const std::scoped_lock lock(m_mutex);
    m_stop.request_stop();
    m_stop = {};
    m_delivery = {};
    m_next = std::move(job);
    m_wake.notify_one();
}

void Worker::run(const std::stop_token& shutdown) {
    // Where cores are few, the window would otherwise paint at a share of one. A greater step would starve
    // jobs beside other programs.
    platform::lowerThreadPriority();
    std::unique_lock lock(m_mutex);
    while (m_wake.wait(lock, shutdown, [this] { return m_next != nullptr; })) {
        const std::stop_token stop = m_stop.get_token();
        {
            const Job job = std::exchange(m_next, {});
            lock.unlock();
            runJob(job, stop);
        }
        lock.lock();
    }
}

void Worker::runJob(const Job& job, const std::stop_token& stop) {
    QElapsedTimer clock;
    clock.start();
    qint64 nextReport = 150;
    const auto onShareDone = [&](double share) {
        if (clock.elapsed() < nextReport) return;
        nextReport = clock.elapsed() + 50;
        // A result that the window has yet to take matters more.
        post(
            stop, [this, share] { Q_EMIT progressed(share); }, IfPending::Keep);
    };
    const auto fail = [&](const QString& why) { post(stop, [this, why] { Q_EMIT failed(why); }); };
    try {
        job({{stop, onShareDone}, [&](std::function<void()> delivery) { post(stop, std::move(delivery)); }});
    } catch (const Cancelled&) {
        // Whoever cancelled wants to hear no more.
    } catch (const std::bad_alloc&) {
        fail("There is not enough memory for this experiment.");
    } catch (const std::exception& error) {
        fail(error.what());
    }
}

void Worker::post(const std::stop_token& stop, std::function<void()> delivery, IfPending ifPending) {
    const std::scoped_lock lock(m_mutex);
    if (stop.stop_requested()) return;
    const bool alreadyQueued = m_delivery != nullptr;
    if (alreadyQueued && ifPending == IfPending::Keep) return;
    m_delivery = std::move(delivery);
    if (!alreadyQueued) Q_EMIT posted(QPrivateSignal());
}

void Worker::takeDelivery() {
    std::unique_lock lock(m_mutex);
    const auto newest = std::exchange(m_delivery, {});
    lock.unlock();
    if (newest) newest();
}

} // namespace riffle
