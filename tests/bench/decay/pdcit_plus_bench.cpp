#include "core/data/readers/read_table.h"
#include "tests/bench/decay/race.h"
#include "tests/support/fixtures.h"
#include "tests/support/reference_decay.h"

namespace riffle::testing {
namespace {

/// At k = 10, eps = 0.2 and decay 0.999. Both take the same first items, which span several mean lives.
void racePdcitPlus(benchmark::State& state, const std::string& file, const ObjectiveEntry* objective,
                   Step items, double target) {
    const auto path = realFile(file);
    if (!path) return state.SkipWithError(("skipped: " + file + " is absent").c_str());
    const PlanPtr plan = planOf(readTable(*path), {.forgetting = Decay{0.999},
                                                   .objective = objective,
                                                   .k = 10,
                                                   .algorithms = {{"pdcit+", {{"eps", 0.2}}}}});
    while (state.KeepRunning()) raceAgainst(state, *plan, plainPdcitPlus(*plan, 0.2), items, target);
}

void pdcitPlusCoverageOnTags(benchmark::State& state) {
    racePdcitPlus(state, "stackexchange_datascience_tags.csv", &kCoverage, 6'000, 100);
}
BENCHMARK(pdcitPlusCoverageOnTags)->Iterations(1)->Unit(benchmark::kSecond);

void pdcitPlusLogDetOnTenFeatures(benchmark::State& state) {
    racePdcitPlus(state, "forest_cover.npz", &kLogDet, 3'000, 30);
}
BENCHMARK(pdcitPlusLogDetOnTenFeatures)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace riffle::testing
