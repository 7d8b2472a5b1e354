#include "app/arguments/invocation.h"
#include "app/sweeps/sweep_controller.h"
#include "tests/bench/timing.h"
#include "tests/bench/window/bench_window.h"
#include "tests/support/fixtures.h"

#include <QFile>
#include <QTemporaryDir>
#include <benchmark/benchmark.h>

#include <ctime>

namespace riffle::testing {
namespace {

void playToTheEnd(BenchWindow& window) {
    window->session().setSpeed(INFINITY);
    window->session().setPlaying(true);
    window.waitUntil([&] { return window->session().atEnd(); });
}

/// Against a bare replay that keeps no checkpoints, makes no frames and measures only the final curve.
/// The two take turns and their times are summed, as a shared machine changes its speed within seconds.
void playWithTheWindowOpen(benchmark::State& state, const std::vector<std::string>& arguments) {
    const Experiment experiment = parseInvocation(arguments).experiment;
    const Loaded loaded = load(experiment);
    BenchWindow window;
    while (state.KeepRunning()) {
        constexpr int rounds = 6;
        double bare = 0;
        double shown = 0;
        for (int round = 0; round < rounds; ++round) {
            bare += bestSeconds(1, [&] { Replay(loaded.plan, 0).seek(loaded.plan->data->size()); }) / rounds;
            window->controller().open({.experiment = experiment, .position = 0}, loaded);
            window.settle();
            shown += bestSeconds(1, [&] { playToTheEnd(window); }) / rounds;
        }
        state.counters = {{"bare_s", bare}, {"window_s", shown}, {"share_of_speed", bare / shown}};
        state.SetLabel(verdict(bare >= 0.8 * shown));
    }
}
BENCHMARK_CAPTURE(playWithTheWindowOpen, pdcitPlus,
                  {"demo:topics", "--items=500000", "--decay=0.999", "--algo=pdcit+", "--no-baseline"})
    ->Iterations(1)
    ->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(playWithTheWindowOpen, raceOfThree, {"demo:clusters", "--items=200000", "--no-baseline"})
    ->Iterations(1)
    ->Unit(benchmark::kSecond);

/// With the default experiment: nothing is forgotten, so every item is on the stage.
void longestStalls(benchmark::State& state, const std::string& name) {
    const auto file = realFile(name);
    if (!file) return state.SkipWithError("needs data that does not ship");
    BenchWindow window;
    Session& session = window->session();
    while (state.KeepRunning()) {
        double longest = 0;
        const auto measure = [&](const std::string& what, const std::function<void()>& work) {
            const BenchWindow::Stall stall = window.longestStall(work);
            state.counters[what + "_ms"] = stall.elapsed;
            state.counters[what + "_busy_ms"] = stall.busy;
            longest = std::max(longest, stall.elapsed);
        };
        measure("load", [&] {
            window->controller().open(
                {.experiment = {.source = {Source::Kind::File, file->string()}}, .position = 0});
            window.settle();
        });
        measure("play", [&] { playToTheEnd(window); });
        measure("seek", [&] {
            for (KeyedRandom random = seeded(1); !random.coin(0.05); window.waitFor(60))
                session.seek(static_cast<Step>(random.below(session.plan()->data->size())));
            session.seek(session.plan()->data->size());
            window.waitFor(300);
        });
        measure("drag", [&] {
            Experiment experiment = session.plan()->experiment;
            for (experiment.k = 30; *experiment.k >= 10; --*experiment.k, window.waitFor(30))
                window->controller().edit(experiment, 0);
            window.settle();
        });
        std::clock_t start = std::clock();
        window.waitFor(2'000);
        state.counters["paused_cpu_%"] = 50.0 * (std::clock() - start) / CLOCKS_PER_SEC;
        measure("browse", [&] {
            window->pages().goTo(Workspace::Browse);
            window.settle();
            window->controller().select(session.shown().summary().front());
            window.settle();
        });
        measure("sweep", [&] {
            window->sweeps().show();
            window->sweeps().start();
            window.waitFor(4'000);
        });
        if (!window->sweeps().results()) return state.SkipWithError("the sweep did not start");
        state.SetLabel(verdict(longest < 50));
    }
}
BENCHMARK_CAPTURE(longestStalls, forestCover, "forest_cover.npz")->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(longestStalls, kddCup, "kddcup.data_10_percent.gz")
    ->Iterations(1)
    ->Unit(benchmark::kSecond);

double residentMegabytes() {
    QFile status("/proc/self/status");
    if (!status.open(QIODevice::ReadOnly)) return NAN;
    return QString(status.readAll()).section("VmRSS:", 1).section("kB", 0, 0).toDouble() / 1e3;
}

/// Two windows for ten minutes: one plays the opening demo again and again, and the other follows a file that
/// grows by 500 rows a second. Not part of a plain `./run bench`.
void soak(benchmark::State& state) {
    const QTemporaryDir folder;
    QFile file(folder.filePath("live.csv"));
    file.open(QIODevice::WriteOnly | QIODevice::Unbuffered);
    file.write("x,y\n");
    KeyedRandom random = seeded(1);
    BenchWindow looping;
    BenchWindow live;
    for (BenchWindow* window : {&looping, &live}) (*window)->resize(1'366, 768);
    looping->controller().open(parseInvocation({"demo:birds"}).document());
    live->controller().open(
        parseInvocation({file.fileName().toStdString(), "--follow", "--half-life=100"}).document());
    while (state.KeepRunning()) {
        std::array<double, 10> peaks{};
        QElapsedTimer clock;
        for (clock.start(); clock.elapsed() < 600'000; looping.waitFor(200)) {
            for (int row = 0; row < 100; ++row)
                file.write(QString("%1,%2\n").arg(random.normal()).arg(random.normal()).toLatin1());
            if (looping->session().plan() && looping->session().speed() != 100)
                looping->session().setSpeed(100);
            if (looping->session().atEnd()) looping->session().setPlaying(true);
            double& peak = peaks[std::min<qint64>(9, clock.elapsed() / 60'000)];
            peak = std::max(peak, residentMegabytes());
        }
        state.counters = {{"minute_2_MB", peaks[1]},
                          {"minute_5_MB", peaks[4]},
                          {"minute_10_MB", peaks[9]},
                          {"live_items", live->session().target()}};
        state.SetLabel(verdict(peaks[9] <= 1.1 * peaks[1]));
    }
}
BENCHMARK(soak)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace riffle::testing
