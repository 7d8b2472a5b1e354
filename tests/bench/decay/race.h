#pragma once

#include "core/experiment/plan.h"
#include "tests/bench/timing.h"

#include <benchmark/benchmark.h>

#include <ctime>

namespace riffle::testing {

/// Times the plan's algorithm and its plain reference on the same first items. A machine's speed drifts, and
/// ours is over so soon that it runs whole after each tenth of the reference's run; its time is the mean.
template <class Reference>
void raceAgainst(benchmark::State& state, const Plan& plan, std::unique_ptr<Reference> reference, Step count,
                 double target) {
    constexpr std::size_t turns = 10;
    std::vector<HeldItem> items;
    for (ItemId item = 0; item < count; ++item) items.push_back(plan.stream.held(item));
    const auto microsecondsOf = [&](auto& runner, std::size_t from, std::size_t to) {
        const std::clock_t start = std::clock();
        for (std::size_t item = from; item < to; ++item) runner.observe(*items[item]);
        return 1e6 * double(std::clock() - start) / CLOCKS_PER_SEC;
    };
    double ours = 0;
    double plain = 0;
    std::uint64_t calls = 0;
    for (std::size_t turn = 0; turn < turns; ++turn) {
        plain += microsecondsOf(*reference, turn * count / turns, (turn + 1) * count / turns);
        const auto algorithm = plan.entrants[0].entry->make(plan.problem, plan.entrants[0].parameters);
        ours += microsecondsOf(*algorithm, 0, count) / turns;
        calls = algorithm->oracleCalls();
    }
    const double callRatio = double(calls) / reference->oracleCalls();
    state.counters = {{"us_an_item", ours / count},
                      {"reference_us_an_item", plain / count},
                      {"times_faster", plain / ours},
                      {"calls_over_reference", callRatio}};
    state.SetLabel(verdict(plain >= target * ours));
}

} // namespace riffle::testing
