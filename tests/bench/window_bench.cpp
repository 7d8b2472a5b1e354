#include "tests/bench/timing.h"
#include "tests/support/window_trials.h"

#include <benchmark/benchmark.h>

#include <cmath>

namespace riffle::testing {
namespace {

/// One item a tick, at k = 20, timed once the window is full.
void windowSampleAtAHundredTimesTheWindow(benchmark::State& state, const char* sampler, Clock clock) {
    constexpr Step timed = 200'000;
    const auto secondsWith = [&](Step window) {
        const auto feed = [&](Algorithm& algorithm, Step from, Step to) {
            for (ItemId id = from; id < to; ++id) {
                const Moment death = id + 1.0 + window;
                algorithm.observe({.id = id, .arrival = id + 1.0, .deaths = {&death, 1}});
            }
        };
        const auto warm = samplerNamed(sampler)(windowProblem({clock, double(window)}, 20));
        const Step warmUp = window + window / 5;
        feed(*warm, 0, warmUp);
        return bestSeconds(5, [&] { feed(*warm->clone(), warmUp, warmUp + timed); });
    };
    while (state.KeepRunning()) {
        const double small = secondsWith(10'000);
        const double large = secondsWith(1'000'000);
        state.counters = {{"small_us_an_item", 1e6 * small / timed},
                          {"large_us_an_item", 1e6 * large / timed},
                          {"times_as_long", large / small}};
        state.SetLabel(verdict(large / small <= std::log(1e6) / std::log(1e4)));
    }
}

[[maybe_unused]] const bool kWindowBenchmarksRegistered = [] {
    for (const auto& [sampler, clock] : {std::pair("window-sample", Clock::Items),
                                         {"window-sample:replace=true", Clock::Items},
                                         {"window-sample", Clock::Time},
                                         {"window-sample:replace=true", Clock::Time},
                                         {"chain-sample", Clock::Items},
                                         {"priority-sample", Clock::Time},
                                         {"step-sample", Clock::Items}}) {
        const std::string name =
            std::string("windowSample/") + sampler + (clock == Clock::Items ? "/items" : "/time");
        benchmark::RegisterBenchmark(name.c_str(), windowSampleAtAHundredTimesTheWindow, sampler, clock)
            ->Iterations(1)
            ->Unit(benchmark::kSecond);
    }
    return true;
}();

} // namespace
} // namespace riffle::testing
