#pragma once

#include "app/document/session/worker.h"
#include "app/export/figure.h"
#include "app/export/film_encoder.h"
#include "core/io/reports/tables.h"

#include <QTimer>

namespace riffle {

class DocumentController;
class PageStack;
struct ReportParts;

/// Carries out one export of a window at a time, for its menu and for the command line. No call waits, and
/// each ends in `finished` or `failed` unless it is cancelled. It pauses the replay, and leaves it at the
/// step and in the workspace where it was. Files are written whole or not at all.
class Exporter final : public QObject {
    Q_OBJECT
public:
    Exporter(DocumentController& controller, PageStack& pages, QWidget& window);

    void exportTable(const Destination& destination, TableKind kind);
    void exportStill(const Destination& destination, const PictureSpec& spec);
    void exportFilm(const Destination& destination, const PictureSpec& spec, const FilmRange& range);
    void exportReport(const std::string& path, std::size_t groupRows);
    Snapshot snapshot() const;
    void cancel();
    bool busy() const { return m_busy; }

Q_SIGNALS:
    void progressed(double share);
    /// The remark is what the user should know of the file; mostly nothing.
    void finished(const QString& remark);
    void failed(const QString& why);

private:
    using Task = std::function<void()>;
    using Writing = std::function<void(const ByteSink&, const Progress&)>;

    void begin(const std::string& path, const Task& task);
    void attempt(const Task& task);
    void whenSettled(Task task);
    void goOnIfSettled();
    void write(const Writing& writing, const QString& remark = {});
    void end();
    void fail(const QString& why);
    QWidget& bringUp(const QString& view);
    void continueReport(const std::shared_ptr<ReportParts>& parts);
    void filmNext();

    DocumentController& m_controller;
    PageStack& m_pages;
    QWidget& m_window;
    bool m_busy = false;
    std::string m_path;
    /// Waits for the controller to settle.
    Task m_waiting;
    QTimer m_soon;
    /// Each puts back something that the export has changed.
    std::vector<Task> m_restore;

    FilmEncoder* m_encoder = nullptr;
    Task m_shoot;
    std::vector<Step> m_steps;
    std::size_t m_filmed = 0;
    std::size_t m_framesForSentence = 1;

    Worker m_worker;
};

} // namespace riffle
