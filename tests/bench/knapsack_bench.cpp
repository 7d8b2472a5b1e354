#include "core/data/readers/read_table.h"
#include "tests/bench/timing.h"
#include "tests/support/fixtures.h"

#include <benchmark/benchmark.h>

namespace riffle::testing {
namespace {

/// Both observe every basket and answer every W/100 of them.
void knapWindowOnRetail(benchmark::State& state) {
    const auto path = realFile("retail.dat");
    if (!path) return state.SkipWithError("skipped: retail.dat is absent");
    const PlanPtr plan =
        twoBudgetPlan(readTable(*path), {{"knap-window", {{"refine", false}}}, {"cost-effective-greedy"}});
    const auto secondsOf = [&](const Entrant& entrant) {
        return bestSeconds(3, [&] {
            const auto algorithm = entrant.entry->make(plan->problem, entrant.parameters);
            std::array<Moment, 1> death{};
            for (ItemId item = 0; item < plan->data->size(); ++item) {
                algorithm->observe(plan->stream.item(item, death));
                if ((item + 1) % 400 == 0) benchmark::DoNotOptimize(algorithm->answer());
            }
        });
    };
    while (state.KeepRunning()) {
        const double ours = secondsOf(plan->entrants[0]);
        const double greedy = secondsOf(plan->entrants[1]);
        state.counters = {
            {"knap_window_ms", 1e3 * ours}, {"greedy_ms", 1e3 * greedy}, {"times_faster", greedy / ours}};
        state.SetLabel(verdict(greedy >= 10 * ours));
    }
}
BENCHMARK(knapWindowOnRetail)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace riffle::testing
