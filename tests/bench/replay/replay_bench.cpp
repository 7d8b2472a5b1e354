#include "core/data/generators.h"
#include "core/replay/replay.h"
#include "tests/bench/timing.h"
#include "tests/support/fixtures.h"

#include <benchmark/benchmark.h>

namespace riffle::testing {
namespace {

/// The slowest of 40 seeks, each with its frame, after one jump to the end. Half of them are spread evenly on
/// a logarithmic scale, as early steps need a finer curve than the jump did.
void seekInAMillion(benchmark::State& state) {
    constexpr Step items = 1'000'000;
    const PlanPtr plan = planOf(driftingTopics(items, 1), {.forgetting = Decay{0.999}});
    while (state.KeepRunning()) {
        Replay replay(plan);
        const double whole = bestSeconds(1, [&] { replay.seek(items); });
        KeyedRandom random = seeded(1);
        double slowest = 0;
        for (int seek = 0; seek < 40; ++seek) {
            const auto target =
                static_cast<Step>(seek % 2 == 0 ? random.below(items) : std::pow(items, random.uniform()));
            slowest = std::max(slowest, bestSeconds(1, [&] {
                                   replay.seek(target);
                                   benchmark::DoNotOptimize(replay.frame());
                               }));
        }
        state.counters = {{"replay_s", whole},
                          {"slowest_seek_ms", 1e3 * slowest},
                          {"times_faster", whole / slowest},
                          {"checkpoint_MB", replay.checkpointBytes() / 1e6}};
        state.SetLabel(
            verdict(whole >= 50 * slowest && replay.checkpointBytes() <= Replay::kUsualCheckpointBytes));
    }
}
BENCHMARK(seekInAMillion)->Iterations(1)->Unit(benchmark::kSecond);

/// Two algorithms of like cost.
void raceOnTwoCores(benchmark::State& state) {
    const PlanPtr plan = planOf(driftingClusters(20'000, 1),
                                {.forgetting = Decay{0.999}, .algorithms = {{"pdcit+"}, {"pdcit+"}}});
    const auto secondsOn = [&](unsigned threads) {
        return bestSeconds(2, [&] { Replay(plan, 0, threads).seek(20'000); });
    };
    while (state.KeepRunning()) {
        const double one = secondsOn(1);
        state.counters = {{"one_thread_s", one}, {"times_faster", one / secondsOn(2)}};
    }
}
BENCHMARK(raceOnTwoCores)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace riffle::testing
