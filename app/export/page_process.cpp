#include "app/export/page_process.h"

#include "core/algorithms/script/script_files.h"
#include "core/base/phrases.h"
#include "core/io/document/riffle_file.h"

#include <QCoreApplication>

namespace riffle {

PageProcess::~PageProcess() {
    m_process.disconnect(this);
    m_process.kill();
    m_process.waitForFinished();
}

void PageProcess::exportReplay(const Document& document, const QString& output) {
    checkSavable(document.experiment.source);
    if (!m_folder.isValid())
        throw DataError("Cannot make a temporary folder: " + m_folder.errorString().toStdString());
    Document whole = document;
    whole.position.reset();
    const QString file = m_folder.filePath("replay.riffle");
    writeDocument({whole}, file.toStdString());
    start({file, "--what", "replay"}, std::ranges::all_of(scriptsOf(whole.experiment), isScriptAllowed),
          output);
}

void PageProcess::exportLesson(const QString& lesson, bool runsScripts, const QString& output) {
    start({lesson}, runsScripts, output);
}

void PageProcess::start(const QStringList& arguments, bool runsScripts, const QString& output) {
    connect(&m_process, &QProcess::readyReadStandardError, this, &PageProcess::readMessages);
    connect(
        &m_process, &QProcess::errorOccurred, this,
        [this](QProcess::ProcessError error) {
            if (error == QProcess::FailedToStart)
                Q_EMIT failed("Cannot start " + m_process.program() + ": " + m_process.errorString());
        },
        Qt::QueuedConnection);
    connect(&m_process, &QProcess::finished, this, [this](int status, QProcess::ExitStatus exit) {
        readMessages();
        if (exit == QProcess::NormalExit && status == 0) return Q_EMIT finished(m_messages.join(' '));
        Q_EMIT failed(exit == QProcess::NormalExit ? m_messages.join(' ')
                                                   : "The export's process has crashed.");
    });
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    if (m_folder.isValid())
        environment.insert("TMPDIR", m_folder.path()); // so that a cancel leaves nothing behind
    m_process.setProcessEnvironment(environment);
    m_process.setReadChannel(QProcess::StandardError);
    m_process.start(qEnvironmentVariable("RIFFLE_PROGRAM", QCoreApplication::applicationFilePath()),
                    QStringList{"export", "--progress", "-o", output} + arguments +
                        (runsScripts ? QStringList{"--run-scripts"} : QStringList()));
}

void PageProcess::readMessages() {
    while (m_process.canReadLine()) {
        QString line = QString::fromUtf8(m_process.readLine()).trimmed();
        bool isShare = false;
        if (const double share = line.toDouble(&isShare); isShare)
            Q_EMIT progressed(share);
        else if (!line.startsWith("riffle: warning:") && !line.startsWith("riffle: The page will hold"))
            m_messages << line.remove(0, line.startsWith("riffle: ") ? 8 : 0);
    }
}

std::string replayDisclosure(std::size_t items) {
    return "The page will hold a dot for each of " + counted(items, "row") +
           ", and the label and details of " +
           (items <= kMostNamedItems ? "each." : "those that an algorithm keeps.");
}

} // namespace riffle
