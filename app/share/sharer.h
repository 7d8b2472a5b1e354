#pragma once

#include <QObject>
#include <QPointer>

#include <functional>
#include <memory>

class QAction;
class QProgressDialog;

namespace riffle {

class Desk;
class Exporter;
class MainWindow;
struct Destination;
enum class TableKind;

/// The window's exports: their menu entries, a view's context menu, their questions, and their progress.
class Sharer final : public QObject {
    Q_OBJECT
public:
    /// It becomes the window's child.
    Sharer(Desk& desk, MainWindow* window);
    ~Sharer() override;

    /// With separators.
    QList<QAction*> actions() const { return m_actions; }

Q_SIGNALS:
    void failed(const QString& why);
    /// An export has succeeded.
    void told(const QString& what);

private:
    void addAction(const QString& name, const QString& text, const QString& help,
                   const std::function<void()>& ask);
    void addSeparator();
    void enableActions();
    void pause();
    void askForTable(TableKind kind);
    void askForStill(const QString& view);
    void askForFilm(const QString& view);
    void askForReport();
    /// The first suffix is proposed. `start` gets a file with one of them.
    void askForFile(const QString& what, const QStringList& suffixes,
                    const std::function<void(const Destination&)>& start);
    void showProgress();
    void hideProgress();
    QString viewAt(QPoint position) const;
    QString usualView() const;
    void copyPicture(const QString& view);
    bool eventFilter(QObject* watched, QEvent* event) override;

    Desk& m_desk;
    MainWindow* m_window;
    QList<QAction*> m_actions;
    std::unique_ptr<Exporter> m_exporter;
    QPointer<QProgressDialog> m_progress;
    /// The last one chosen.
    QString m_path;
};

} // namespace riffle
