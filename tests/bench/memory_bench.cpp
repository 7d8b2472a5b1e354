#include "core/data/generators.h"
#include "tests/bench/timing.h"
#include "tests/support/fixtures.h"

#include <benchmark/benchmark.h>

#ifdef __GLIBC__
#include <malloc.h>

namespace riffle::testing {
namespace {

double heapBytes() {
    const struct mallinfo2 heap = mallinfo2();
    return double(heap.uordblks + heap.hblkhd);
}

/// The heap that PDCIT+ really holds, as the allocator counts it: its mean over the 20,000 items that end at
/// item 40,000, and over those that end at item 400,000. The target allows a tenth for the data's own drift.
void pdcitPlusMemory(benchmark::State& state,
                     Table (*generate)(std::size_t, std::uint64_t, const Progress&)) {
    constexpr Step shortStream = 40'000;
    constexpr Step stretch = 20'000;
    constexpr Step every = 100;
    const PlanPtr plan = planOf(generate(10 * shortStream, 1, {}), {.forgetting = Decay{0.999}});
    std::vector<Moment> deaths(plan->stream.samples());
    while (state.KeepRunning()) {
        const double before = heapBytes();
        const auto algorithm = plan->entrants[0].entry->make(plan->problem, plan->entrants[0].parameters);
        double early = 0;
        double late = 0;
        for (ItemId item = 0; item < plan->data->size(); ++item) {
            algorithm->observe(plan->stream.item(item, deaths));
            if (item % every != 0) continue;
            const double share = (heapBytes() - before) * every / stretch;
            if (item >= shortStream - stretch && item < shortStream) early += share;
            if (item >= plan->data->size() - stretch) late += share;
        }
        state.counters = {{"early_kB", early / 1e3}, {"late_kB", late / 1e3}, {"growth", late / early}};
        state.SetLabel(verdict(late <= 1.1 * early));
    }
}
BENCHMARK_CAPTURE(pdcitPlusMemory, coverage, driftingTopics)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(pdcitPlusMemory, logdet, driftingClusters)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace riffle::testing
#endif
