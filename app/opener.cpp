#include "opener.h"

#include "algorithm_pick.h"
#include "demos.h"
#include "import_dialog.h"
#include "keep/keeper.h"
#include "lessons/course.h"
#include "recent_files.h"
#include "session/desk.h"
#include "style/painting.h"

#include <QFileDialog>
#include <QMenu>

namespace riffle {

Opener::Opener(Desk& desk, Keeper& keeper, QWidget* window)
    : m_desk(desk), m_keeper(keeper), m_window(window) {}

void Opener::open(const Experiment& experiment, Workspace workspace, const Loaded& preloaded) {
    Q_EMIT started();
    m_desk.open({.experiment = experiment, .workspace = workspace, .sideBySide = m_desk.sideBySide()},
                preloaded);
}

void Opener::openFile(const QString& path) {
    if (isLessonFile(path)) return Q_EMIT lessonWanted(path);
    m_keeper.whenSafeToLeave([this, path] {
        if (!isRiffleFile(path)) return import(path);
        Q_EMIT started();
        m_keeper.openFile(path);
    });
}

void Opener::import(const QString& path) {
    Experiment experiment{
        .source = {Source::Kind::File, QFile::encodeName(QFileInfo(path).absoluteFilePath()).toStdString()}};
    const std::vector<Experiment> recent = recentFiles();
    const auto known = std::find_if(recent.begin(), recent.end(), [&](const Experiment& other) {
        return other.source == experiment.source;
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

void Opener::listRecentFiles(QMenu* menu) {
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

void Opener::reopen(const Experiment& recent) {
    m_keeper.whenSafeToLeave([this, recent] {
        rememberFile(recent);
        open(recent, Workspace::Browse);
    });
}

void Opener::openDemo(const std::string& name) {
    m_keeper.whenSafeToLeave([this, name] {
        const Experiment& demo = demoNamed(name).experiment;
        open(m_desk.workspace() == Workspace::Browse ? forBrowsingWhole(demo) : demo, m_desk.workspace());
    });
}

void Opener::followFile(const QString& path) {
    m_keeper.whenSafeToLeave([this, path] {
        const Experiment followed{
            .source = {Source::Kind::File, QFile::encodeName(path).toStdString(), 0, LiveOptions()},
            .forgetting = HalfLife{{500, Clock::Items}}};
        open(m_desk.workspace() == Workspace::Browse ? forBrowsing(followed) : followed, m_desk.workspace());
    });
}

void Opener::askForFile() {
    askForPath("Open data, a saved experiment or a lesson", &Opener::openFile);
}

void Opener::askForLesson() {
    askForPath("Open a lesson", &Opener::openFile, "Lessons (*.lesson)");
}

void Opener::askForFileToFollow() {
    askForPath("Follow a CSV or JSON Lines file as it grows", &Opener::followFile);
}

void Opener::askForPath(const QString& title, void (Opener::*then)(const QString&), const QString& filter) {
    auto* dialog = new QFileDialog(m_window, title, {}, filter);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QFileDialog::fileSelected, this, then);
    dialog->open();
}

void Opener::askForColumns() {
    const Session& session = m_desk.session();
    if (!session.plan()) return;
    if (session.plan()->experiment.source.live)
        return Q_EMIT failed("The columns of live input are settled by its first rows. To choose them, start "
                             "Riffle with options such as --features or --tags.");
    auto* dialog = new ImportDialog(session.plan()->experiment, session.loaded(), m_window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &ImportDialog::imported, this, [this](const Loaded& loaded) {
        Q_EMIT started();
        rememberFile(loaded.plan->experiment);
        m_desk.edit(loaded.plan->experiment, m_desk.session().attention().entrant, loaded);
    });
    dialog->open();
}

} // namespace riffle
