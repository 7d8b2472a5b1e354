#pragma once

#include "figure.h"
#include "film_encoder.h"
#include "session/worker.h"
#include "tables.h"

#include <QTimer>

namespace riffle {

class Desk;
class MainWindow;

/// Carries out one export of a window at a time, for its menu and for the command line. No call waits, and
/// each ends in `finished` or `failed` unless it is cancelled. It pauses the replay, and leaves it at the
/// step and in the workspace where it was. Files are written whole or not at all.
class Exporter final : public QObject {
    Q_OBJECT
public:
    Exporter(Desk& desk, MainWindow& window);

    void exportTable(const Destination& destination, TableKind kind);
    void exportStill(const Destination& destination, const Framing& framing);
    void exportFilm(const Destination& destination, const Framing& framing, const Stretch& stretch);
    void exportReport(const QString& path);
    void cancel();
    bool busy() const { return m_busy; }

Q_SIGNALS:
    void progressed(double share);
    /// The remark is what the user should know of the file; mostly nothing.
    void finished(const QString& remark);
    void failed(const QString& why);

private:
    using Task = std::function<void()>;
    using Writing = std::function<void(QIODevice&, const Progress&)>;

    void begin(const QString& path, const Task& task);
    void attempt(const Task& task);
    void whenSettled(Task task);
    void goOnIfSettled();
    void write(const Writing& writing, const QString& remark = {});
    void end();
    void fail(const QString& why);
    QWidget& bringUp(const QString& view);
    Snapshot snapshot() const;
    void filmNext();

    Desk& m_desk;
    MainWindow& m_window;
    bool m_busy = false;
    QString m_path;
    /// Waits for the desk to settle.
    Task m_waiting;
    QTimer m_soon;
    /// Each puts back something that the export has changed.
    std::vector<Task> m_restore;

    FilmEncoder* m_encoder = nullptr;
    Task m_shoot;
    std::vector<Step> m_steps;
    std::size_t m_filmed = 0;

    Worker m_worker;
};

} // namespace riffle
