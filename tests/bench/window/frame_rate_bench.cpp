#include "app/arguments/invocation.h"
#include "tests/bench/timing.h"
#include "tests/bench/window/bench_window.h"

#include <benchmark/benchmark.h>

namespace riffle::testing {
namespace {

/// Frames that reach the whole window while it plays with so many points alive.
void framesASecond(benchmark::State& state) {
    const auto points = static_cast<Step>(state.range(0));
    Document document = parseInvocation({"demo:clusters", "--items=" + std::to_string(points + 20'000),
                                         "--no-forgetting", "--algo=three-sieves", "--no-baseline"})
                            .document();
    document.position = points;
    BenchWindow window;
    window->controller().open(document);
    window.settle();
    int frames = 0;
    QObject::connect(&window->session(), &Session::shownChanged, &*window, [&] { ++frames; });
    while (state.KeepRunning()) {
        window->session().setSpeed(1'000);
        window->session().setPlaying(true);
        const double seconds = bestSeconds(1, [&] { window.waitFor(3'000); });
        state.counters = {{"frames_a_second", frames / seconds}};
        state.SetLabel(verdict(std::round(frames / seconds) >= (points < 1'000'000 ? 60 : 30)));
    }
}
BENCHMARK(framesASecond)->Arg(100'000)->Arg(1'000'000)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace riffle::testing
