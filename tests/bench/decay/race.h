#pragma once

#include "plan.h"
#include "timing.h"

#include <benchmark/benchmark.h>

#include <ctime>

namespace riffle::testing {

/// Times the plan's algorithm and its plain reference on the same first items. They take turns, so that a
/// busy machine slows both alike, and each turn is long enough to warm the caches.
template <class Reference>
void raceAgainst(benchmark::State& state, const Plan& plan, Reference& reference, Step count, double target) {
    constexpr Step turns = 6;
    std::vector<HeldItem> items;
    for (ItemId item = 0; item < count; ++item) items.push_back(plan.stream.held(item));
    const auto algorithm = plan.entrants[0].entry->make(plan.problem, plan.entrants[0].parameters);
    const auto microsecondsOf = [&](auto& runner, Step turn) {
        const std::clock_t start = std::clock();
        for (ItemId item = count * turn / turns; item < count * (turn + 1) / turns; ++item)
            runner.observe(*items[item]);
        return 1e6 * double(std::clock() - start) / CLOCKS_PER_SEC;
    };
    double ours = 0;
    double plain = 0;
    for (Step turn = 0; turn < turns; ++turn) {
        ours += microsecondsOf(*algorithm, turn);
        plain += microsecondsOf(reference, turn);
    }
    state.counters = {{"us_an_item", ours / count},
                      {"reference_us_an_item", plain / count},
                      {"times_faster", plain / ours},
                      {"calls_over_reference", double(algorithm->oracleCalls()) / reference.oracleCalls()}};
    state.SetLabel(verdict(plain >= target * ours));
}

} // namespace riffle::testing
