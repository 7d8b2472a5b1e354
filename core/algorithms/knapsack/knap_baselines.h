#pragma once

#include "core/algorithms/knapsack/knap_ladder.h"
#include "core/algorithms/offline.h"

// The baselines of Wang, Li and Tan, ICDE 2018. Each starts afresh over all live items at a query.
namespace riffle {

/// costEffectGreedy, after Leskovec et al., "Cost-effective Outbreak Detection in Networks", 2007, also where
/// the only budget is the count. Reaches (1 - 1/e) / 2 of the optimum under one budget.
class CostEffectGreedy final : public OfflineAlgorithm<CostEffectGreedy> {
public:
    using OfflineAlgorithm::OfflineAlgorithm;

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
};

/// STR, after Yu, Xu and Cui, "Submodular Maximization with Multi-knapsack Constraints and its Applications
/// in Scientific Literature Recommendations", 2016: KnapStream's ladder with a higher bar. The published
/// guarantee is 1/(1 + 2d) - eps, but this form is an adaptation and claims none.
class Str final : public OfflineAlgorithm<Str> {
public:
    Str(Problem problem, double eps) : OfflineAlgorithm(std::move(problem)), m_eps(eps) {}

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;

private:
    std::pair<KnapLadder, std::uint64_t> run(Tracer tracer = {}) const;

    double m_eps;
};

/// Takes the items in a random order, passing over those that no longer fit. Promises nothing.
class RandomFit final : public OfflineAlgorithm<RandomFit> {
public:
    using OfflineAlgorithm::OfflineAlgorithm;

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;

private:
    std::vector<HeldItem> picks(Tracer tracer = {}) const;
};

} // namespace riffle
