#include "window_commands.h"

#include "algorithm_pick.h"
#include "demos.h"
#include "keep/keeper.h"
#include "keep/preferences.h"
#include "lessons/teacher.h"
#include "main_window.h"
#include "session/desk.h"

#include <QApplication>
#include <QScreen>

#include <QIcon>
#include <iostream>

namespace riffle {
namespace {

constexpr std::string_view kWithoutDisplay =
    "\"riffle run FILE\" prints a summary, and \"riffle render FILE -o out.png\" "
    "draws the window, without one.";

/// Qt aborts if it cannot reach the display, after pages about plugins.
void explainFailedStart(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type != QtFatalMsg) {
        if (type != QtInfoMsg && !message.startsWith("QStandardPaths"))
            std::cerr << "riffle: Qt says: " << message.toStdString() << '\n';
        return;
    }
    std::cerr
        << "riffle: The window cannot open on this display. Check DISPLAY, or install Qt's platform plugins. "
        << kWithoutDisplay << std::endl;
    std::_Exit(2);
}

bool hasDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

} // namespace

std::unique_ptr<QApplication> startQt() {
    static std::string name = "riffle";
    static std::array<char*, 2> arguments{name.data(), nullptr};
    static int count = 1;
    if (qApp) return nullptr;
    const QtMessageHandler usual = qInstallMessageHandler(explainFailedStart);
    auto application = std::make_unique<QApplication>(count, arguments.data());
    qInstallMessageHandler(usual);
    QApplication::setDesktopFileName("riffle");
    QApplication::setWindowIcon(QIcon(":/riffle.svg"));
    return application;
}

void runWindow(const Invocation& invocation, std::ostream& errors) {
    // Reading a pipe whole cannot be cancelled, so it happens before there is a window to close. Without a
    // display, a fault in the data is the more useful thing to hear of.
    const Source& source = invocation.experiment.source;
    const bool readFirst =
        !source.live && (source.kind == Source::Kind::StandardInput || !hasDisplay() || invocation.wait);
    const Loaded preloaded =
        readFirst ? load(invocation.experiment, {}, {}, invocation.presentation.layout) : Loaded{};

    if (!hasDisplay())
        throw UsageError("There is no display to open the window on. " + std::string(kWithoutDisplay));
    Document document = invocation.document();
    if (invocation.wait) document.position = invocation.position(*preloaded.plan->data);

    const auto application = startQt();
    const ThemeMode usualTheme = savedTheme().value_or(desktopThemeMode());
    applyTheme(invocation.theme.value_or(usualTheme));
    MainWindow window;
    const QSize room = window.screen()->availableSize();
    window.resize(invocation.size.value_or(kUsualWindowSize.boundedTo(room)));
    if (!invocation.size && window.size() != kUsualWindowSize) window.setWindowState(Qt::WindowMaximized);
    if (!invocation.size) window.rememberLayout();
    QObject::connect(&window.desk(), &Desk::failed, &window,
                     [&](const QString& why) { errors << "riffle: " << why.toStdString() << '\n'; });
    window.show();
    if (!invocation.lesson.empty()) {
        window.teacher().openLesson(QString::fromStdString(invocation.lesson));
    } else if (invocation.riffleFile.empty()) {
        if (savedWorkspace() == Workspace::Browse && !invocation.sideBySide &&
            document.experiment == demos().front().experiment && !invocation.at)
            document = {.experiment = forBrowsingWhole(document.experiment), .workspace = Workspace::Browse};
        window.desk().open(document, preloaded);
    } else {
        window.keeper().openFile(QFile::decodeName(invocation.riffleFile.c_str()), document);
    }
    window.keeper().offerRecovery();
    QApplication::exec();
}

} // namespace riffle
