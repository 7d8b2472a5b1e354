#pragma once

#include "session/worker.h"
#include "share/file_format.h"
#include "sweep/sweep_results.h"

#include <QTimer>

namespace riffle {

class MainWindow;
class SweepPage;

/// Runs the Sweep page: its sweeps, the way from a result to Explore, and saving. No call waits.
class Sweeper final : public QObject {
    Q_OBJECT
public:
    explicit Sweeper(MainWindow& window);

    void show();
    /// Runs what the form says; asks first if that is huge.
    void start();
    /// Keeps the runs that have ended.
    void stop();
    /// As CSV or JSON.
    void saveTo(const QString& path, FileFormat format);

    SweepPage& page() { return *m_page; }
    bool running() const { return m_inbox != nullptr; }
    /// Null before the first sweep.
    const SweepResults* results() const { return m_results.get(); }

private:
    /// Runs on their way to the window's thread.
    struct Inbox {
        std::mutex mutex;
        std::vector<SweepRun> runs;
    };

    void followExperiment();
    void prepareReady();
    void launch(const Sweep& sweep, const std::shared_ptr<const Plan>& plan, std::optional<Measure> cost);
    void collect();
    void showProgress();
    void explore(SweepPick pick);
    void askWhereToSaveTable();

    MainWindow& m_window;
    SweepPage* m_page;
    std::shared_ptr<SweepResults> m_results;
    std::shared_ptr<Inbox> m_inbox;
    QTimer m_collector;
    Worker m_loader;
    Worker m_runner;
    Worker m_writer;
};

} // namespace riffle
