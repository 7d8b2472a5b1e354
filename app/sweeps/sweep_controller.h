#pragma once

#include "app/document/session/worker.h"
#include "core/io/file_format.h"
#include "core/replay/sweep/sweep_results.h"

#include <QTimer>

namespace riffle {

class DocumentController;
class DocumentFile;
class PageStack;
class Messages;
class SweepPage;

/// Runs the Sweep page: its sweeps, the way from a result to Explore, and saving. No call waits.
class SweepController final : public QObject {
    Q_OBJECT
public:
    SweepController(DocumentController& controller, DocumentFile& file, PageStack& pages, Messages& messages);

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
    void launch(const Sweep& sweep, const PlanPtr& plan, std::optional<Measure> cost);
    void collect();
    void showProgress();
    void explore(SweepPick pick);
    void askWhereToSaveTable();

    DocumentController& m_controller;
    DocumentFile& m_file;
    PageStack& m_pages;
    Messages& m_messages;
    SweepPage* m_page;
    std::shared_ptr<SweepResults> m_results;
    std::shared_ptr<Inbox> m_inbox;
    QTimer m_collector;
    Worker m_loader;
    Worker m_runner;
    Worker m_writer;
};

} // namespace riffle
