#include "window_commands.h"

#include "dashboard.h"
#include "main_window.h"
#include "stage/stage.h"

#include <QApplication>
#include <QFileInfo>
#include <QImageWriter>
#include <QSaveFile>
#include <QScreen>
#include <fmt/format.h>

#include <ostream>

namespace riffle {
namespace {

constexpr QSize kUsualWindowSize(1'600, 960);

/// Null if there is one already. Qt sees none of our arguments, or it would take some for its own.
std::unique_ptr<QApplication> startQt() {
    static std::string name = "riffle";
    static std::array<char*, 2> arguments{name.data(), nullptr};
    static int count = 1;
    return qApp ? nullptr : std::make_unique<QApplication>(count, arguments.data());
}

bool hasDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

void waitUntilSettled(Session& session) {
    QEventLoop loop;
    QString failure;
    QObject::connect(&session, &Session::stateChanged, &loop, [&] {
        if (session.settled()) loop.quit();
    });
    QObject::connect(&session, &Session::failed, &loop, [&](const QString& why) {
        failure = why;
        loop.quit();
    });
    loop.exec();
    if (!failure.isEmpty()) throw DataError(failure.toStdString());
}

} // namespace

void runWindow(const Invocation& invocation, std::ostream& errors) {
    // Reading a pipe whole cannot be cancelled, so it happens before there is a window to close. Without a
    // display, a fault in the data is the more useful thing to hear of.
    const Source& source = invocation.experiment.source;
    const bool readFirst =
        !source.live && (source.kind == Source::Kind::StandardInput || !hasDisplay() || invocation.wait);
    const Loaded preloaded = readFirst ? load(invocation.experiment) : Loaded{};
    if (!hasDisplay())
        throw UsageError(
            "There is no display to open the window on. \"riffle run FILE\" prints a summary, and "
            "\"riffle render FILE -o out.png\" draws the window, without one.");

    const auto application = startQt();
    applyTheme(invocation.theme.value_or(desktopThemeMode()));
    MainWindow window;
    window.dashboard().setSideBySide(invocation.sideBySide);
    QObject::connect(&window.session(), &Session::failed, &window,
                     [&](const QString& why) { errors << "riffle: " << why.toStdString() << '\n'; });
    window.session().open(
        invocation.experiment,
        {invocation.wait ? invocation.position(*preloaded.plan->data) : invocation.at.value_or(0),
         !invocation.at && !invocation.wait},
        preloaded);
    const QSize room = window.screen()->availableSize();
    window.resize(invocation.size.value_or(kUsualWindowSize.boundedTo(room)));
    if (!invocation.size && window.size() != kUsualWindowSize) window.setWindowState(Qt::WindowMaximized);
    window.show();
    QApplication::exec();
}

void renderPicture(const Invocation& invocation, std::ostream& errors) {
    if (!qApp) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qputenv("QT_LOGGING_RULES", "default.warning=false"); // that platform reports each thing it cannot do
    }
    const auto application = startQt();
    const QString path = QString::fromStdString(invocation.output);
    const QByteArray format = QFileInfo(path).suffix().toLower().toLatin1();
    if (!QImageWriter::supportedImageFormats().contains(format))
        throw UsageError(fmt::format("Cannot tell the picture format of {}. End its name in .png or .jpg.",
                                     invocation.output));
    const Loaded loaded = load(invocation.experiment);
    for (const std::string& warning : loaded.plan->warnings) errors << "riffle: warning: " << warning << '\n';

    applyTheme(invocation.theme.value_or(ThemeMode::Light));
    MainWindow window;
    window.dashboard().setSideBySide(invocation.sideBySide);
    window.setFixedSize(invocation.size.value_or(kUsualWindowSize).expandedTo(window.minimumSizeHint()));
    window.show();
    window.session().open(invocation.experiment, {invocation.position(*loaded.plan->data), false}, loaded);
    waitUntilSettled(window.session());
    window.dashboard().stage().finishAnimation();
    QApplication::processEvents(); // pending layouts

    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || !window.grab().save(&file, format.constData()) || !file.commit())
        throw DataError(
            fmt::format("Cannot write {}: {}.", invocation.output, file.errorString().toStdString()));
}

} // namespace riffle
