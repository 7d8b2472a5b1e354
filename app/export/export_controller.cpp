#include "app/export/export_controller.h"

#include "app/document/document_controller.h"
#include "app/export/exporter.h"
#include "app/export/view_dialog.h"
#include "app/shell/destination_dialog.h"
#include "app/shell/page_stack.h"
#include "widgets/style/card.h"
#include "widgets/style/controls.h"
#include "widgets/style/painting.h"

#include "app/export/disclosure_dialog.h"
#include "app/export/html_report.h"
#include "app/export/page_process.h"
#include "core/io/document/riffle_file.h"
#include <QClipboard>
#include <QContextMenuEvent>
#include <QDir>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMenu>
#include <QProgressBar>
#include <QProgressDialog>
#include <QPushButton>

namespace riffle {
namespace {

constexpr int kProgressTicks = 1'000;

QString proposedPath(const Source& source, const QString& lastPath, const QString& what,
                     const QString& suffix) {
    const QFileInfo data(QFile::decodeName(source.name.c_str()));
    const QDir folder = !lastPath.isEmpty()                 ? QFileInfo(lastPath).dir()
                        : source.kind == Source::Kind::File ? data.absoluteDir()
                                                            : QDir::current();
    return folder.filePath((source.name.empty() || what == "lesson" ? "riffle" : data.baseName()) + '-' +
                           what + '.' + suffix);
}

} // namespace

ExportController::ExportController(DocumentController& controller, PageStack& pages, QWidget* window)
    : QObject(window), m_controller(controller), m_pages(pages), m_window(window),
      m_exporter(std::make_unique<Exporter>(controller, pages, *window)) {
    m_actions << namedAction(this, "share-report", "&Report…",
                             "One web page with the cards, notes, figures and settings.",
                             [this] { askForReport(); });
    m_actions.back()->setShortcut(Qt::CTRL | Qt::Key_E);
    m_actions << namedAction(this, "share-replay", "Replay as a &web page…",
                             "One file that plays in any browser.", [this] { askForReplayPage(); });
    m_actions << (m_lessonAction = namedAction(this, "share-lesson", "&Lesson as a web page…",
                                               "The open lesson, as one file that plays in any browser.",
                                               [this] { askForLessonPage(); }));
    m_actions << namedAction(this, "share-course", "C&ourse as a web site…",
                             "A page for each built-in lesson, and an index, in a folder.",
                             [this] { askForCourse(); });
    addSeparator();
    m_actions << namedAction(this, "share-summary", "&Summary as a table…",
                             "Its items, with their notes and all original columns, as CSV or JSON.",
                             [this] { askForTable(TableKind::Summary); });
    m_actions << namedAction(this, "share-members", "&Each item's representative…",
                             "Every item so far, and the item of the summary most like it, as CSV or JSON.",
                             [this] { askForTable(TableKind::Members); });
    m_actions << namedAction(this, "share-unusual", "&Unusual rows as a table…",
                             "The rows farthest from the typical cards, as CSV or JSON.",
                             [this] { askForTable(TableKind::Unusual); });
    m_actions << namedAction(this, "share-curves", "&Curves as a table…",
                             "Quality and cost along the stream, with the baseline, as CSV or JSON.",
                             [this] { askForTable(TableKind::Curves); });
    addSeparator();
    m_actions << namedAction(
        this, "share-still", "&Picture…",
        "A view or the whole window, as PNG, SVG or PDF. You can also right-click a view.",
        [this] { askForStill(usualView()); });
    m_actions << namedAction(this, "share-film", "&Film…", "A stretch of the replay, as GIF or MP4.",
                             [this] { askForFilm(usualView()); });
    enableActions();
    connect(&controller, &DocumentController::shownChanged, this, &ExportController::enableActions);

    follow(*m_exporter);
    window->installEventFilter(this);
}

ExportController::~ExportController() = default;

template <class Job>
void ExportController::follow(Job& job) {
    connect(&job, &Job::progressed, this, [this](double share) {
        // Not through the dialog, which would handle events from within the export.
        if (auto* bar = m_progress ? m_progress->findChild<QProgressBar*>() : nullptr) {
            bar->setMaximum(kProgressTicks);
            bar->setValue(qRound(share * kProgressTicks));
        }
    });
    connect(&job, &Job::finished, this, [this](const QString& remark) {
        hideProgress();
        Q_EMIT told(QString("Wrote %1. %2").arg(QDir::toNativeSeparators(m_path), remark).trimmed());
    });
    connect(&job, &Job::failed, this, [this](const QString& why) {
        hideProgress();
        Q_EMIT failed(why);
    });
}

void ExportController::setLesson(const QString& lesson) {
    m_lesson = lesson;
    enableActions();
}

void ExportController::addSeparator() {
    m_actions << new QAction(this);
    m_actions.back()->setSeparator(true);
}

void ExportController::enableActions() {
    for (QAction* action : m_actions) action->setEnabled(static_cast<bool>(m_controller.session().shown()));
    if (m_lesson.isEmpty()) m_lessonAction->setEnabled(false);
}

QString ExportController::usualView() const {
    return m_controller.workspace() == Workspace::Browse ? "cards" : "stage";
}

void ExportController::askForTable(TableKind kind) {
    m_controller.session().pause();
    askForFile(qs(nameOf(kind)), {"csv", "json"},
               [this, kind](const Destination& destination) { m_exporter->exportTable(destination, kind); });
}

void ExportController::askForReport() {
    m_controller.session().pause();
    askAboutPage(m_window, {"Write a report", ReportParts::kUsualGroupRows,
                            [moment = m_exporter->snapshot()](std::size_t rows) {
                                return reportDisclosure(moment, rows);
                            },
                            [this](std::size_t rows) {
                                askForFile("report", {"html"}, [=, this](const Destination& destination) {
                                    m_exporter->exportReport(destination.path, rows);
                                });
                            }});
}

void ExportController::askForReplayPage() {
    m_controller.session().pause();
    const auto start = [this](const Destination&) {
        startPage([this](PageProcess& page) { page.exportReplay(m_controller.settledDocument(), m_path); });
    };
    askAboutPage(m_window, {"Write the replay as a web page",
                            {},
                            [items = m_controller.session().plan()->data->size()](std::size_t) {
                                return replayDisclosure(items);
                            },
                            [=, this](std::size_t) { askForFile("replay", {"html"}, start); }});
}

void ExportController::askForLessonPage() {
    m_controller.session().pause();
    askForFile("lesson", {"html"}, [this](const Destination&) {
        // Its scripts were allowed when it was opened.
        startPage([this](PageProcess& page) { page.exportLesson(m_lesson, true, m_path); });
    });
}

void ExportController::askForCourse() {
    m_controller.session().pause();
    auto* dialog = new QFileDialog(m_window, "Choose a folder for the course's pages");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::Directory);
    connect(
        dialog, &QFileDialog::fileSelected, this,
        [this](const QString& folder) {
            m_path = QDir(folder).filePath("riffle-course");
            startPage([this](PageProcess& page) { page.exportLesson("lesson:all", false, m_path); });
        },
        Qt::QueuedConnection);
    dialog->open();
}

void ExportController::startPage(const std::function<void(PageProcess&)>& start) try {
    follow(*(m_page = std::make_unique<PageProcess>()));
    start(*m_page);
    showProgress();
} catch (const Error& error) {
    Q_EMIT failed(error.what());
}

void ExportController::askForStill(const QString& view) {
    m_controller.session().pause();
    auto* dialog = new ViewDialog(PageStack::viewNames(), view, {}, m_window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        const PictureSpec spec = dialog->spec();
        askForFile(
            spec.view.isEmpty() ? "window" : spec.view, {dialog->suffix(), "png", "svg", "pdf"},
            [this, spec](const Destination& destination) { m_exporter->exportStill(destination, spec); });
    });
    dialog->open();
}

void ExportController::askForFilm(const QString& view) {
    try {
        FilmEncoder::program();
    } catch (const DataError& error) {
        Q_EMIT failed(error.what());
        return;
    }
    m_controller.session().pause();
    const Dataset& data = *m_controller.session().plan()->data;
    const Step now = m_controller.session().target();
    const FilmRange proposed{data.earliest(), now > data.earliest() ? now : data.size()};
    auto* dialog = new ViewDialog(PageStack::viewNames(), view,
                                  ViewDialog::Film{data.earliest(), data.size(), proposed}, m_window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        const PictureSpec spec = dialog->spec();
        askForFile("replay", {dialog->suffix(), "gif", "mp4"},
                   [this, spec, range = dialog->range()](const Destination& destination) {
                       m_exporter->exportFilm(destination, spec, range);
                   });
    });
    dialog->open();
}

void ExportController::askForFile(const QString& what, const QStringList& suffixes,
                                  const std::function<void(const Destination&)>& start) {
    askForDestination(m_window,
                      {.title = "Save the " + QString(what).replace('-', ' '),
                       .proposedPath = proposedPath(m_controller.session().plan()->experiment.source, m_path,
                                                    what, suffixes.front()),
                       .suffixes = suffixes,
                       .onChosen =
                           [this, start](const QString& path, FileFormat format) {
                               m_path = path;
                               start({path.toStdString(), format});
                               if (m_exporter->busy()) showProgress();
                           },
                       .onRefused = [this](const QString& why) { Q_EMIT failed(why); }});
}

void ExportController::showProgress() {
    m_progress = new QProgressDialog(m_window);
    m_progress->setObjectName("share-progress");
    m_progress->setWindowTitle("Exporting");
    m_progress->setLabel(plainLabel("Writing " + QFileInfo(m_path).fileName() + "…", TextStyle::Body));
    auto* cancel = new QPushButton("Cancel");
    describeControl(cancel, "share-stop", "Cancel", "Stop, and leave any old file as it is.");
    m_progress->setCancelButton(cancel);
    m_progress->setRange(0, 0);
    m_progress->setMinimumWidth(360);
    const auto stop = [this] {
        m_exporter->cancel();
        m_page.reset();
        hideProgress();
    };
    connect(m_progress, &QProgressDialog::canceled, this, stop);
    connect(m_progress, &QDialog::rejected, this, stop);
    // Modal, as a film drives the window's own replay.
    m_progress->setWindowModality(Qt::WindowModal);
    m_progress->show();
}

void ExportController::hideProgress() {
    if (!m_progress) return;
    m_progress->disconnect(this);
    m_progress->reset();
    m_progress->deleteLater();
    m_progress = nullptr;
}

QString ExportController::viewAt(QPoint position) const {
    for (const QWidget* widget = m_window->childAt(position); widget; widget = widget->parentWidget())
        if (qobject_cast<const Card*>(widget) && PageStack::viewNames().contains(widget->objectName()))
            return widget->objectName();
    return {};
}

void ExportController::copyPicture(const QString& view) {
    try {
        QGuiApplication::clipboard()->setImage(
            FigureMode(*m_pages.card(view), {}, FigureMode::Scrolled::Unroll).image(2));
        Q_EMIT told("Copied the picture.");
    } catch (const UsageError& error) {
        Q_EMIT failed(error.what());
    }
}

/// A right-click that no view has a use for ends up at the window.
bool ExportController::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ContextMenu || !m_controller.session().shown()) return false;
    const auto* click = static_cast<QContextMenuEvent*>(event);
    const QString view = viewAt(click->pos());
    if (view.isEmpty()) return false;
    auto* menu = new QMenu(m_window);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction("Save this view as a &picture…", this, [this, view] { askForStill(view); });
    menu->addAction("&Copy this view as a picture", this, [this, view] { copyPicture(view); });
    menu->addAction("&Film this view…", this, [this, view] { askForFilm(view); });
    menu->popup(click->globalPos());
    event->accept();
    return true;
}

} // namespace riffle
