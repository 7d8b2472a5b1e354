#include "tests/bench/window/bench_window.h"

#include "widgets/style/theme.h"

#include <QApplication>
#include <QTemporaryDir>
#include <ctime>

namespace riffle::testing {
namespace {

double threadMilliseconds() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return 1e3 * time.tv_sec + time.tv_nsec / 1e6;
}

void startQtOnce() {
    if (qApp) return;
    static const QTemporaryDir settings;
    for (const char* folder : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(folder, settings.path().toLocal8Bit());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    static std::string name = "riffle_bench";
    static std::array<char*, 2> arguments{name.data(), nullptr};
    static int count = 1;
    new QApplication(count, arguments.data()); // Qt must not be taken down among the statics
    applyTheme(ThemeMode::Light);
}

} // namespace

BenchWindow::BenchWindow() {
    startQtOnce();
    m_window = std::make_unique<MainWindow>();
    QObject::connect(&m_window->controller(), &DocumentController::failed, m_window.get(),
                     [this](const QString& why) { m_failure = why; });
    m_window->resize(1'920, 1'080);
    m_window->show();
    waitFor(100);
}

void BenchWindow::waitUntil(const std::function<bool()>& done) {
    QEventLoop loop;
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &loop, [&] {
        if (done() || !m_failure.isEmpty()) loop.quit();
    });
    poll.start(5);
    loop.exec();
    if (!m_failure.isEmpty()) throw std::runtime_error(m_failure.toStdString());
}

void BenchWindow::waitFor(int milliseconds) {
    QEventLoop loop;
    QTimer::singleShot(milliseconds, Qt::PreciseTimer, &loop, &QEventLoop::quit);
    loop.exec();
}

void BenchWindow::settle() {
    waitUntil([this] { return m_window->controller().settled(); });
}

BenchWindow::Stall BenchWindow::longestStall(const std::function<void()>& work) {
    Stall longest;
    QElapsedTimer sinceBeat;
    double busyAtBeat = threadMilliseconds();
    const auto beat = [&] {
        const double busy = threadMilliseconds();
        longest.busy = std::max(longest.busy, busy - std::exchange(busyAtBeat, busy));
        longest.elapsed = std::max(longest.elapsed, sinceBeat.nsecsElapsed() / 1e6);
        sinceBeat.start();
    };
    QTimer heart;
    heart.setTimerType(Qt::PreciseTimer);
    QObject::connect(&heart, &QTimer::timeout, beat);
    heart.start(1);
    sinceBeat.start();
    work();
    beat();
    return longest;
}

} // namespace riffle::testing
