#include "core/algorithms/sieves/three_sieves.h"
#include "core/objectives/log_det/log_det.h"
#include "tests/bench/timing.h"
#include "tests/support/reference_sieves.h"

#include <benchmark/benchmark.h>

#include <ctime>

namespace riffle::testing {
namespace {

template <class Work>
double processorMsOf(Work work) {
    const std::clock_t start = std::clock();
    work();
    return 1e3 * double(std::clock() - start) / CLOCKS_PER_SEC;
}

/// A machine's speed drifts, so the quick work is averaged over runs before and after the other.
template <class Quick, class Other>
std::pair<double, double> msOfBoth(int runsEachSide, Quick quick, Other other) {
    const auto repeated = [&] {
        for (int run = 0; run < runsEachSide; ++run) quick();
    };
    const double before = processorMsOf(repeated);
    const double otherMs = processorMsOf(other);
    return {(before + processorMsOf(repeated)) / (2 * runsEachSide), otherMs};
}

/// The arguments are the items and their features. A shorter stream gives a lower ratio, as filling the sets
/// gains less than turning items away.
void manySieves(benchmark::State& state, SieveVariant variant) {
    const NormalItems items(state.range(0), state.range(1), 1);
    const SieveCase input = items.sieveCase(50, 0.01);
    while (state.KeepRunning()) {
        SieveOutcome actual;
        SieveOutcome expected;
        const auto [ours, plain] = msOfBoth(
            3, [&] { actual = actualSieves(input, variant); },
            [&] { expected = referenceSieves(input, variant); });
        if (actual != expected)
            return state.SkipWithError("the answer or the calls differ from the reference");
        state.counters = {{"ours_ms", ours}, {"reference_ms", plain}, {"times_faster", plain / ours}};
        state.SetLabel(verdict(plain >= 30 * ours));
    }
}

void onBothWidths(benchmark::internal::Benchmark* benchmark) {
    benchmark->Args({40'000, 16})->Args({20'000, 256})->Iterations(1)->Unit(benchmark::kSecond);
}
BENCHMARK_CAPTURE(manySieves, sieveStreaming, SieveVariant::Streaming)
    ->Apply(onBothWidths)
    ->Args({100'000, 16})
    ->Args({60'000, 256});
BENCHMARK_CAPTURE(manySieves, sieveStreamingPlusPlus, SieveVariant::PlusPlus)->Apply(onBothWidths);
BENCHMARK_CAPTURE(manySieves, salsa, SieveVariant::Salsa)->Apply(onBothWidths);

void lazyAgainstPlainGreedy(benchmark::State& state) {
    const NormalItems items(100'000, 16, 1);
    const SieveCase input = items.sieveCase(50, 0);
    while (state.KeepRunning()) {
        SieveOutcome actual;
        SieveOutcome expected;
        const auto [lazy, plain] = msOfBoth(
            1, [&] { actual = actualLazyGreedy(input); }, [&] { expected = referenceGreedy(input); });
        if (actual.items != expected.items)
            return state.SkipWithError("the picks differ from plain Greedy's");
        state.counters = {{"lazy_ms", lazy}, {"plain_ms", plain}, {"times_faster", plain / lazy}};
        state.SetLabel(verdict(plain >= 10 * lazy));
    }
}
BENCHMARK(lazyAgainstPlainGreedy)->Iterations(1)->Unit(benchmark::kSecond);

/// It needs each item's distance to the members of the time, until the summary is full.
void threeSievesAgainstItsDistances(benchmark::State& state) {
    const NormalItems items(50'000, 256, 1);
    const SieveCase input = items.sieveCase(50, 0.01);
    const Problem problem{.objective = std::make_shared<LogDet>(input.kernel, input.noise), .k = input.k};
    while (state.KeepRunning()) {
        std::vector<ItemId> picks;
        const auto run = [&] {
            ThreeSieves algorithm(problem, {input.eps, 1'000, input.largestSingle()});
            for (const Item* item : input.items) algorithm.observe(*item);
            picks = algorithm.answer().items;
        };
        const auto [ours, distances] = msOfBoth(2, run, [&] {
            const std::size_t asked = picks.size() == input.k ? picks.back() + 1 : input.items.size();
            for (const Item* item : std::span(input.items).first(asked))
                for (auto pick = picks.begin(); pick != picks.end() && *pick < item->id; ++pick)
                    benchmark::DoNotOptimize(
                        squaredDistance(Metric::L2, item->point, input.items[*pick]->point));
        });
        state.counters = {
            {"ours_ms", ours}, {"distances_ms", distances}, {"times_as_long", ours / distances}};
        state.SetLabel(verdict(ours <= 2 * distances));
    }
}
BENCHMARK(threeSievesAgainstItsDistances)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace riffle::testing
