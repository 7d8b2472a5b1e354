#include "app/scripts/script_controller.h"

#include "app/document/document_controller.h"
#include "app/document/document_dialogs.h"
#include "app/scripts/script_editor.h"
#include "app/shell/messages.h"
#include "core/algorithms/script/script_files.h"
#include "core/io/safe_file.h"
#include "widgets/style/painting.h"

#include <QFileInfo>

namespace riffle {

ScriptController::ScriptController(DocumentController& controller, Messages& messages, QWidget* window)
    : m_controller(controller), m_messages(messages), m_window(window) {
    m_pause.setSingleShot(true);
    m_pause.setInterval(150);
    connect(&m_pause, &QTimer::timeout, this, &ScriptController::runAgain);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_pause, qOverload<>(&QTimer::start));
    // A file that is replaced leaves the watcher, and comes back through its folder.
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, [this] {
        for (const std::string& path : scripts())
            if (fileExists(path) && !m_watcher.files().contains(qs(path))) m_pause.start();
    });
    connect(&controller.session(), &Session::planChanged, this, &ScriptController::watch);
    connect(&controller.session(), &Session::shownChanged, this, &ScriptController::showFaults);
    connect(&controller, &DocumentController::opened, this, [this] {
        if (std::ranges::all_of(scripts(), isScriptAllowed)) return;
        m_isAsking = true;
        askToRunScripts(m_window, scripts(), [this](bool allowed) {
            m_isAsking = false;
            if (allowed) return runAgain();
            showFaults();
        });
    });
}

std::vector<std::string> ScriptController::scripts() const {
    const PlanPtr& plan = m_controller.session().plan();
    return plan ? scriptsOf(plan->experiment) : std::vector<std::string>();
}

void ScriptController::addFromFile() {
    askForScript(m_window, [this](const QString& path) {
        if (!path.isEmpty()) add(path);
    });
}

void ScriptController::addNew() {
    askWhereToSaveScript(m_window, [this](const QString& path) {
        if (path.isEmpty()) return;
        try {
            writeWhole(path.toStdString(), [](const ByteSink& put) { put(kScriptTemplate); });
        } catch (const DataError& error) {
            return m_messages.showError(error.what());
        }
        add(path);
        edit(path);
    });
}

void ScriptController::add(const QString& path) {
    if (!m_controller.session().plan()) return;
    const std::string whole = QFileInfo(path).absoluteFilePath().toStdString();
    allowScript(whole);
    Experiment experiment = m_controller.session().plan()->experiment;
    experiment.algorithms.push_back({scriptEntry().name, {{"path", whole}}});
    m_controller.edit(experiment, experiment.algorithms.size() - 1);
}

void ScriptController::edit(const QString& path) try {
    if (m_editor && m_editor->path() != path && !closeEditor()) return;
    if (!m_editor) {
        m_editor = new ScriptEditor(path, m_window);
        m_editor->showFault(m_fault);
        connect(m_editor, &ScriptEditor::saved, this, [this, path] {
            allowScript(path.toStdString());
            m_pause.start();
        });
    }
    m_editor->show();
    m_editor->activateWindow();
} catch (const DataError& error) {
    m_messages.showError(error.what());
}

bool ScriptController::closeEditor() {
    if (m_editor && !m_editor->close()) return false;
    m_editor = nullptr;
    return true;
}

void ScriptController::watch() {
    QStringList wanted;
    for (const std::string& path : scripts())
        for (const QString& entry : {qs(path), QFileInfo(qs(path)).path()})
            if (QFileInfo::exists(entry)) wanted << entry;
    for (const QString& path : m_watcher.files() + m_watcher.directories())
        if (wanted.removeAll(path) == 0) m_watcher.removePath(path);
    if (!wanted.isEmpty()) m_watcher.addPaths(wanted);
}

void ScriptController::runAgain() {
    const Session& session = m_controller.session();
    if (session.activity() == Session::Activity::Loading) return m_pause.start();
    if (m_editor) m_editor->reload();
    if (scripts().empty()) return;
    watch();
    m_controller.edit(session.plan()->experiment, session.inspection().entrant);
}

void ScriptController::showFaults() {
    const ViewState& shown = m_controller.session().shown();
    const auto faults =
        shown && !m_isAsking ? shown.plan->faultsIn(shown.frame->results) : std::vector<std::string>();
    const QString fault = faults.empty() ? QString() : qs(faults.front());
    if (std::exchange(m_fault, fault) == fault) return;
    if (m_editor) m_editor->showFault(fault);
    if (fault.isEmpty()) return m_messages.forgetError();
    m_messages.showError(fault);
}

} // namespace riffle
