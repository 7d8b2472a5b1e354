#pragma once

#include "core/algorithms/problem.h"

#include <stop_token>

namespace riffle {

struct GreedyResult {
    /// An upper bound on a candidate's gain, and the round from which it dates.
    struct Bound {
        double gain;
        std::uint32_t candidate;
        std::uint32_t round;
    };

    SetPtr set;
    std::uint64_t oracleCalls = 0;
    /// The bounds of the candidates not picked, in no order.
    std::vector<Bound> bounds;
};

struct GreedyTask {
    /// A set of one sample takes every item to count, unless `now` is set: then masks at that moment decide.
    SetPtr empty;
    std::span<const Item* const> candidates;
    std::optional<Moment> now;
    std::size_t k = 1;
    /// Makes a run throw Cancelled.
    std::stop_token stop;
};

/// Lazy Greedy: Minoux, "Accelerated greedy algorithms for maximizing submodular set functions", 1978.
/// Picks what plain Greedy picks (Nemhauser, Wolsey and Fisher, 1978), so it reaches 1 - 1/e of the optimum.
/// Gives ties to the earliest candidate, and stops at zero gain.
GreedyResult lazyGreedy(const GreedyTask& task, Tracer tracer = {});

/// CostEffectGreedy (after Leskovec et al., "Cost-effective Outbreak Detection in Networks", 2007): the
/// better of two lazy runs that pass over what no longer fits, one by gain and one by gain over the item's
/// highest cost. Reaches (1 - 1/e) / 2 of the optimum under one budget; under more it promises nothing.
GreedyResult costEffectGreedy(const GreedyTask& task, Tracer tracer = {});

/// The problem's yardstick: the second if it has budgets, else the first.
GreedyResult offlineGreedy(const Problem& problem, const GreedyTask& task, Tracer tracer = {});

} // namespace riffle
