#include "core/data/generators.h"
#include "core/replay/sweep/sweep_runner.h"
#include "tests/bench/timing.h"
#include "tests/support/fixtures.h"

#include <benchmark/benchmark.h>

#include <thread>

namespace riffle::testing {
namespace {

/// 24 runs, which share six baselines.
void sweepOnTwoThreads(benchmark::State& state) {
    if (std::thread::hardware_concurrency() < 2) return state.SkipWithError("skipped: there is one core");
    const PlanPtr plan = planOf(driftingTopics(2'000, 1), {.forgetting = Decay{0.99}});
    const Sweep sweep{plan->experiment, {parseSweepAxis("eps=0.1,0.2,0.3,0.4"), parseSweepAxis("k=5,10")}, 3};
    const auto secondsOn = [&](std::size_t threads) {
        return bestSeconds(3, [&] {
            carryOutSweep(sweep, {[&](const Experiment&, const Progress&) { return plan->data; },
                                  [](SweepRun run) { benchmark::DoNotOptimize(run); }, threads});
        });
    };
    while (state.KeepRunning()) {
        const double one = secondsOn(1);
        const double two = secondsOn(2);
        state.counters = {
            {"one_thread_ms", 1e3 * one}, {"two_threads_ms", 1e3 * two}, {"times_faster", one / two}};
        state.SetLabel(verdict(one >= 1.7 * two));
    }
}
BENCHMARK(sweepOnTwoThreads)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace riffle::testing
