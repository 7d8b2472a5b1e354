#pragma once

#include "core/base/progress.h"

#include <QObject>

#include <condition_variable>
#include <mutex>
#include <thread>

namespace riffle {

/// Wakes early when asked to stop.
void sleepFor(std::chrono::duration<double> time, const std::stop_token& stop);

/// What a Worker hands to the job that it runs.
struct JobContext {
    /// Throws Cancelled once the job is superseded, and passes the share on as `progressed`.
    Progress progress;
    /// Runs a function on the window's thread, unless another replaces it first: the window takes the
    /// newest.
    std::function<void(std::function<void()>)> deliver;
};

/// A thread that runs only the newest job: a new one cancels the one before, and drops what that has not yet
/// delivered. Call it from the window's thread. Declare it after whatever its jobs use, as it joins on
/// destruction.
class Worker final : public QObject {
    Q_OBJECT
public:
    using Job = std::function<void(const JobContext&)>;

    Worker();
    ~Worker() override;

    void submit(Job job);
    void cancel() { submit({}); }

Q_SIGNALS:
    /// Emitted only for a job that has taken long enough to be noticed.
    void progressed(double share);
    /// The job threw.
    void failed(const QString& why);
    /// A delivery is waiting.
    void posted(QPrivateSignal);

private:
    void run(const std::stop_token& shutdown);
    void runJob(const Job& job, const std::stop_token& stop);
    enum class IfPending { Replace, Keep };
    void post(const std::stop_token& stop, std::function<void()> delivery,
              IfPending ifPending = IfPending::Replace);

    void takeDelivery();

    std::mutex m_mutex;
    std::condition_variable_any m_wake;
    Job m_next;
    std::stop_source m_stop;
    std::function<void()> m_delivery;
    std::jthread m_thread;
};

} // namespace riffle
