#include "tests/bench/timing.h"
#include "tests/support/memory_trials.h"

#include <benchmark/benchmark.h>

#include <ctime>
#include <map>

namespace riffle::testing {
namespace {

/// The shortest stream is 25 lives long, so warming up is a small part of it.
constexpr double kScalingLife = 160;
constexpr std::array<std::size_t, 2> kShorterStreams{4'000, 40'000};

Plan scalingPlan(const std::string& algorithm, std::size_t items) {
    static std::map<std::size_t, DatasetPtr> datasets;
    if (!datasets.contains(items)) datasets[items] = steadyData(items);
    const CatalogEntry& entry = catalogEntry(parseAlgorithmChoice(algorithm).name);
    Experiment experiment = steadyExperiment(algorithm, homeForgetting(entry, kScalingLife));
    experiment.k = entry.question == QuestionId::Centers || entry.name.starts_with("pdcit") ? 5 : 10;
    experiment.samples = 10;
    if (entry.name == "pdcit") experiment.algorithms[0].parameters["L"] = std::int64_t{20};
    return {experiment, datasets[items]};
}

/// On the processor's clock, for each run.
double secondsToObserve(const Plan& plan, int runs) {
    const std::clock_t start = std::clock();
    for (int run = 0; run < runs; ++run) observeAll(plan);
    return double(std::clock() - start) / CLOCKS_PER_SEC / runs;
}

/// Ten runs of the shorter stream take turns with one of the longer, so that both meet the same disturbances.
void tenTimesTheItems(benchmark::State& state, const std::string& algorithm) {
    const bool isQuick = secondsToObserve(scalingPlan(algorithm, kShorterStreams[0]), 1) < 0.003;
    const std::size_t items = kShorterStreams[isQuick ? 1 : 0];
    const Plan shorter = scalingPlan(algorithm, items);
    const Plan longer = scalingPlan(algorithm, 10 * items);
    while (state.KeepRunning()) {
        double shortSeconds = kNever;
        double longSeconds = kNever;
        double spent = 0;
        for (int round = 0; round < 2 || (round < 7 && spent < 0.4); ++round) {
            shortSeconds = std::min(shortSeconds, secondsToObserve(shorter, 10));
            longSeconds = std::min(longSeconds, secondsToObserve(longer, 1));
            spent += longSeconds;
        }
        constexpr std::size_t looks = 499; // out of step with any window
        const double peak = peakFootprint(longer, looks);
        const double bound = statedMemory(longer).bound;
        state.counters = {{"items", double(items)},
                          {"short_ms", 1e3 * shortSeconds},
                          {"long_ms", 1e3 * longSeconds},
                          {"time_ratio", longSeconds / shortSeconds},
                          {"peak_kB", peak / 1e3},
                          {"bound_kB", bound / 1e3},
                          {"memory_ratio", peak / peakFootprint(shorter, looks)}};
        state.SetLabel(verdict(longSeconds <= 12 * shortSeconds && peak <= bound));
    }
}

[[maybe_unused]] const bool kScalingRegistered = [] {
    for (const std::string& algorithm : everyAlgorithmForm())
        if (!catalogEntry(parseAlgorithmChoice(algorithm).name).isOffline)
            benchmark::RegisterBenchmark(("tenTimesTheItems/" + algorithm).c_str(), tenTimesTheItems,
                                         algorithm)
                ->Iterations(1)
                ->Unit(benchmark::kSecond);
    return true;
}();

} // namespace
} // namespace riffle::testing
