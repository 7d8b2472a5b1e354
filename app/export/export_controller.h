#pragma once

#include <QObject>
#include <QPointer>

#include <functional>
#include <memory>

class QAction;
class QProgressDialog;

namespace riffle {

class DocumentController;
class Exporter;
class PageProcess;
class PageStack;
struct Destination;
enum class TableKind;

/// The window's exports: their menu entries, a view's context menu, their questions, and their progress.
class ExportController final : public QObject {
    Q_OBJECT
public:
    /// It becomes the window's child.
    ExportController(DocumentController& controller, PageStack& pages, QWidget* window);
    ~ExportController() override;

    /// The menu's entries, with separators.
    QList<QAction*> actions() const { return m_actions; }
    /// The open lesson as the command line names it, or empty.
    void setLesson(const QString& lesson);

Q_SIGNALS:
    void failed(const QString& why);
    /// An export has succeeded.
    void told(const QString& what);

private:
    template <class Job>
    void follow(Job& job);
    void addSeparator();
    void enableActions();

    void askForTable(TableKind kind);
    void askForStill(const QString& view);
    void askForFilm(const QString& view);
    void askForReport();
    void askForReplayPage();
    void askForLessonPage();
    void askForCourse();
    void startPage(const std::function<void(PageProcess&)>& start);
    /// The first suffix is proposed. `start` gets a file with one of them.
    void askForFile(const QString& what, const QStringList& suffixes,
                    const std::function<void(const Destination&)>& start);
    void showProgress();
    void hideProgress();
    QString viewAt(QPoint position) const;
    QString usualView() const;
    void copyPicture(const QString& view);
    bool eventFilter(QObject* watched, QEvent* event) override;

    DocumentController& m_controller;
    PageStack& m_pages;
    QWidget* m_window;
    QList<QAction*> m_actions;
    std::unique_ptr<Exporter> m_exporter;
    std::unique_ptr<PageProcess> m_page;
    QString m_lesson;
    QAction* m_lessonAction = nullptr;
    QPointer<QProgressDialog> m_progress;
    /// The last one chosen.
    QString m_path;
};

} // namespace riffle
