#pragma once

#include "plan.h"
#include "timing.h"

#include <benchmark/benchmark.h>

#include <ctime>

namespace riffle::testing {

/// Times the plan's algorithm and its plain reference on the same first items. Ours is over so soon that it
/// is the mean of several runs, half of them before the reference's and half after.
template <class Reference>
void raceAgainst(benchmark::State& state, const Plan& plan, std::unique_ptr<Reference> reference, Step count,
                 double target) {
    constexpr int runs = 6;
    std::vector<HeldItem> items;
    for (ItemId item = 0; item < count; ++item) items.push_back(plan.stream.held(item));
    const auto microsecondsOf = [&](auto& runner) {
        const std::clock_t start = std::clock();
        for (const HeldItem& item : items) runner.observe(*item);
        return 1e6 * double(std::clock() - start) / CLOCKS_PER_SEC;
    };
    double ours = 0;

    std::uint64_t calls = 0;
    const auto runOurs = [&] {
        for (int run = 0; run < runs / 2; ++run) {
            const auto algorithm = plan.entrants[0].entry->make(plan.problem, plan.entrants[0].parameters);
            ours += microsecondsOf(*algorithm) / runs;
            calls = algorithm->oracleCalls();
        }
    };
    runOurs();
    const double plain = microsecondsOf(*reference);
    const double callRatio = double(calls) / reference->oracleCalls();
    reference.reset();
    runOurs();
    state.counters = {{"us_an_item", ours / count},
                      {"reference_us_an_item", plain / count},
                      {"times_faster", plain / ours},
                      {"calls_over_reference", callRatio}};
    state.SetLabel(verdict(plain >= target * ours));
}

} // namespace riffle::testing
