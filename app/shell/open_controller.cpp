#include "app/shell/open_controller.h"

#include "app/document/document_controller.h"
#include "app/document/document_file.h"
#include "app/document/recent_files.h"
#include "app/shell/import_dialog.h"
#include "core/browse/algorithm_pick.h"
#include "core/io/sources/demos.h"
#include "widgets/style/painting.h"

#include <QFileDialog>
#include <QMenu>

namespace riffle {

OpenController::OpenController(DocumentController& controller, DocumentFile& documentFile, QWidget* window)
    : m_controller(controller), m_file(documentFile), m_window(window) {}

void OpenController::open(const Experiment& experiment, Workspace workspace, const Loaded& preloaded) {
    Q_EMIT started();
    m_controller.open(
        {.experiment = experiment, .workspace = workspace, .sideBySide = m_controller.sideBySide()},
        preloaded);
}

void OpenController::openFile(const QString& path) {
    if (isLessonFile(path.toStdString())) return Q_EMIT lessonWanted(path);
    m_file.whenSafeToLeave([this, path] {
        if (!isRiffleFile(path.toStdString())) return import(path);
        Q_EMIT started();
        m_file.openFile(path);
    });
}

void OpenController::import(const QString& path) {
    Experiment experiment{
        .source = {Source::Kind::File, QFile::encodeName(QFileInfo(path).absoluteFilePath()).toStdString()}};
    const std::vector<Experiment> recent = recentFiles();
    const auto known = std::ranges::find_if(recent, [&](const Experiment& other) {
        return other.source.name == experiment.source.name && !other.source.live;
    });
    if (known != recent.end()) experiment = *known;
    // Release 0.1 left the objective open, and remembered a half-life that it had only suggested.
    if (!experiment.objective) experiment = forBrowsingWhole(experiment);
    auto* dialog = new ImportDialog(experiment, {}, m_window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &ImportDialog::imported, this, [this, dialog](const Loaded& loaded) {
        Q_EMIT warningsSeen(dialog->warningsSeen() ? loaded.plan->warnings : std::vector<std::string>());
        rememberFile(loaded.plan->experiment);
        open(loaded.plan->experiment, Workspace::Browse, loaded);
    });
    dialog->open();
}

void OpenController::listRecentFiles(QMenu* menu) {
    menu->clear();
    const auto add = [&](const QString& path, const std::function<void()>& effect) {
        menu->addAction(QFileInfo(path).fileName().replace('&', "&&"), this, effect)
            ->setToolTip(plainTip(path));
    };
    for (const QString& path : recentDocuments()) add(path, [this, path] { openFile(path); });
    if (!menu->isEmpty()) menu->addSeparator();
    for (const Experiment& experiment : recentFiles())
        add(qs(experiment.source.name), [this, experiment] { reopen(experiment); });
    const bool any = !menu->isEmpty();
    menu->addSeparator();
    menu->addAction("Clear this list", this, forgetRecentFiles)->setEnabled(any);
}

void OpenController::reopen(const Experiment& recent) {
    m_file.whenSafeToLeave([this, recent] {
        rememberFile(recent);
        open(recent, Workspace::Browse);
    });
}

void OpenController::openDemo(const std::string& name) {
    m_file.whenSafeToLeave([this, name] {
        const Experiment& demo = demoNamed(name).experiment;
        open(m_controller.workspace() == Workspace::Browse ? forBrowsingWhole(demo) : demo,
             m_controller.workspace());
    });
}

void OpenController::followFile(const QString& path) {
    m_file.whenSafeToLeave([this, path] {
        const Experiment followed{
            .source = {Source::Kind::File, QFile::encodeName(path).toStdString(), 0, LiveOptions()},
            .forgetting = HalfLife{{500, Clock::Items}}};
        open(m_controller.workspace() == Workspace::Browse ? forBrowsing(followed) : followed,
             m_controller.workspace());
    });
}

void OpenController::askForFile() {
    askForPath("Open data, a saved experiment or a lesson", &OpenController::openFile);
}

void OpenController::askForLesson() {
    askForPath("Open a lesson", &OpenController::openFile, "Lessons (*.lesson)");
}

void OpenController::askForFileToFollow() {
    askForPath("Follow a log, CSV or JSON Lines file as it grows", &OpenController::followFile);
}

void OpenController::askForPath(const QString& title, void (OpenController::*then)(const QString&),
                                const QString& filter) {
    auto* dialog = new QFileDialog(m_window, title, {}, filter);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QFileDialog::fileSelected, this, then);
    dialog->open();
}

void OpenController::askForColumns() {
    const Session& session = m_controller.session();
    if (!session.plan()) return;
    if (session.plan()->experiment.source.live)
        return Q_EMIT failed("The columns of live input are settled by its first rows. To choose them, start "
                             "Riffle with options such as --features or --tags.");
    auto* dialog = new ImportDialog(session.plan()->experiment, session.loaded(), m_window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &ImportDialog::imported, this, [this](const Loaded& loaded) {
        Q_EMIT started();
        rememberFile(loaded.plan->experiment);
        m_controller.edit(loaded.plan->experiment, m_controller.session().inspection().entrant, loaded);
    });
    dialog->open();
}

} // namespace riffle
