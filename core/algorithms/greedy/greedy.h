#pragma once

#include "core/algorithms/offline.h"

#include <deque>

namespace riffle {

/// Greedy (Nemhauser, Wolsey and Fisher, 1978) in a race: offlineGreedy over all live items, afresh at each
/// query. Without budgets it reaches 1 - 1/e of the optimum; with them it is CostEffectGreedy.
class Greedy final : public OfflineAlgorithm<Greedy> {
public:
    using OfflineAlgorithm::OfflineAlgorithm;

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
};

/// Greedy over the last so many items, all taken to count. A baseline in Zhao et al., ICDE 2020: under decay
/// it promises nothing, as a short window misses good items and a long one keeps faded ones.
class WindowGreedy final : public CopyableAlgorithm<WindowGreedy> {
public:
    WindowGreedy(Problem problem, std::size_t window) : m_problem(std::move(problem)), m_window(window) {}

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

private:
    void add(const Item& item) override;
    std::vector<const Item*> items() const;

    Problem m_problem;
    std::size_t m_window;
    std::deque<HeldItem> m_items;
};

} // namespace riffle
