#pragma once

#include "problem.h"

#include <stop_token>

namespace riffle {

struct GreedyResult {
    SetPtr set;
    std::uint64_t oracleCalls = 0;
};

/// Lazy Greedy: Minoux, "Accelerated greedy algorithms for maximizing submodular set functions", 1978.
/// Picks what plain Greedy picks (Nemhauser, Wolsey and Fisher, 1978), so it reaches 1 - 1/e of the optimum.
/// Judges items by their masks at `now`, gives ties to the earliest candidate, and stops at zero gain.
/// Throws Cancelled when asked to stop.
GreedyResult lazyGreedy(SetPtr empty, std::span<const Item* const> candidates, Moment now, std::size_t k,
                        const std::stop_token& stop = {});
GreedyResult lazyGreedy(SetPtr empty, std::span<const HeldItem> candidates, Moment now, std::size_t k);

/// Greedy as a streaming algorithm: stores every item that is alive in some sample, and starts afresh at each
/// query.
class Greedy final : public CopyableAlgorithm<Greedy> {
public:
    explicit Greedy(Problem problem) : m_problem(std::move(problem)) {}

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

private:
    void add(const Item& item) override;
    GreedyResult run() const;

    Problem m_problem;
    /// Swept of the dead whenever it has doubled.
    std::vector<HeldItem> m_items;
    std::size_t m_sweepAt = 0;
};

} // namespace riffle
