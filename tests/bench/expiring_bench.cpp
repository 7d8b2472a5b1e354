#include "tests/bench/timing.h"
#include "tests/support/expiring_trials.h"

#include <benchmark/benchmark.h>

namespace riffle::testing::expiring {
namespace {

/// About 10,000 and about 1,000,000 active items, timed once both have filled up. The ratio of the logarithms
/// is 1.5.
void expiringAtAHundredTimesTheActiveItems(benchmark::State& state, const char* choice, Pattern pattern) {
    constexpr std::size_t timed = 200'000;
    const auto secondsWith = [&](std::size_t active) {
        Lives lives = livesOf(pattern, 2 * active + timed, active, 1);
        KeyedRandom random = seeded(2);
        for (Life& life : lives) {
            life.weight = 1 + 9 * random.uniform();
            life.key = static_cast<Key>(std::pow(3'000, random.uniform()));
        }
        const auto warm = sketchOf(choice, {.k = 20});
        feed(*warm, lives, 0, 2 * active);
        return bestSeconds(3, [&] { feed(dynamic_cast<Sketch&>(*warm->clone()), lives, 2 * active); });
    };
    while (state.KeepRunning()) {
        const double few = secondsWith(10'000);
        const double many = secondsWith(1'000'000);
        state.counters = {{"few_us_an_item", 1e6 * few / timed},
                          {"many_us_an_item", 1e6 * many / timed},
                          {"times_as_long", many / few}};
        state.SetLabel(verdict(many <= 1.5 * few));
    }
}
BENCHMARK_CAPTURE(expiringAtAHundredTimesTheActiveItems, eager, "expiring-sample", Pattern::Uniform)
    ->Iterations(1);
BENCHMARK_CAPTURE(expiringAtAHundredTimesTheActiveItems, batched, "expiring-sample:batched=true",
                  Pattern::Uniform)
    ->Iterations(1);
BENCHMARK_CAPTURE(expiringAtAHundredTimesTheActiveItems, replace, "expiring-sample:replace=true",
                  Pattern::Uniform)
    ->Iterations(1);
BENCHMARK_CAPTURE(expiringAtAHundredTimesTheActiveItems, weighted, "weighted-sample", Pattern::Uniform)
    ->Iterations(1);
BENCHMARK_CAPTURE(expiringAtAHundredTimesTheActiveItems, consistent, "consistent-count", Pattern::Fixed)
    ->Iterations(1);
BENCHMARK_CAPTURE(expiringAtAHundredTimesTheActiveItems, additive, "expiring-count", Pattern::Uniform)
    ->Iterations(1);
BENCHMARK_CAPTURE(expiringAtAHundredTimesTheActiveItems, relative, "relative-count", Pattern::Uniform)
    ->Iterations(1);
BENCHMARK_CAPTURE(expiringAtAHundredTimesTheActiveItems, countMin, "count-min", Pattern::Uniform)
    ->Iterations(1);

} // namespace
} // namespace riffle::testing::expiring
