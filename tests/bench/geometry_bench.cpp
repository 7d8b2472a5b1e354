#include "core/data/generators.h"
#include "tests/bench/decay/race.h"
#include "tests/bench/timing.h"
#include "tests/support/fixtures.h"
#include "tests/support/reference_centers.h"

#include <benchmark/benchmark.h>

namespace riffle::testing {
namespace {

/// The same 100,000 points with about 2,000 and about 20,000 active. Only the last 40,000 are timed, by when
/// both have filled up.
void kCenterAtTenTimesTheActivePoints(benchmark::State& state) {
    constexpr Step warmUp = 60'000;
    constexpr Step timed = 40'000;
    const auto secondsWith = [&](double meanLife) {
        const PlanPtr plan = planOf(driftingClusters(warmUp + timed, 1),
                                    {.forgetting = GeneratedLifetimes{LifeShape::Exponential, {meanLife}},
                                     .k = 5,
                                     .algorithms = {{"k-center"}}});
        std::array<Moment, 1> death{};
        const auto warm = plan->entrants[0].entry->make(plan->problem, plan->entrants[0].parameters);
        for (ItemId item = 0; item < warmUp; ++item) warm->observe(plan->stream.item(item, death));
        return bestSeconds(3, [&] {
            const auto algorithm = warm->clone();
            for (ItemId item = warmUp; item < warmUp + timed; ++item)
                algorithm->observe(plan->stream.item(item, death));
        });
    };
    while (state.KeepRunning()) {
        const double few = secondsWith(2'000);
        const double many = secondsWith(20'000);
        state.counters = {{"few_us_an_item", 1e6 * few / timed},
                          {"many_us_an_item", 1e6 * many / timed},
                          {"times_as_long", many / few}};
        state.SetLabel(verdict(many <= 1.5 * few));
    }
}
BENCHMARK(kCenterAtTenTimesTheActivePoints)->Iterations(1)->Unit(benchmark::kSecond);

void kCenterAgainstEveryGuessOnItsOwn(benchmark::State& state) {
    constexpr Step items = 60'000;
    const PlanPtr plan =
        planOf(driftingClusters(items, 1), {.forgetting = GeneratedLifetimes{LifeShape::Exponential, {2'000}},
                                            .k = 5,
                                            .algorithms = {{"k-center", {{"eps", 0.2}}}}});
    while (state.KeepRunning())
        raceAgainst(state, *plan, std::make_unique<PlainKCenter>(5, 0.2, Metric::L2, true), items, 3);
}
BENCHMARK(kCenterAgainstEveryGuessOnItsOwn)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace riffle::testing
