#pragma once

#include "core/algorithms/swaps/swapping_summary.h"

namespace riffle {

/// Tries each arriving item in every slot, and makes the best swap if that improves f by at least
/// `least + share f(S) / k`. Holds k items and makes k oracle calls an item.
/// With `least` alone it is StreamGreedy (Gomes and Krause, "Budgeted Nonparametric Learning from Data
/// Streams", 2010), which promises nothing in one pass. With `share` = c alone it is PreemptionStreaming
/// (Buchbinder, Feldman and Schwartz, "Online Submodular Maximization with Preemption", 2015), which reaches
/// c / (c + 1)^2.
class BestSwap final : public CopyableAlgorithm<BestSwap> {
public:
    struct Rule {
        double least = 0;
        double share = 0;
    };

    BestSwap(const Problem& problem, Rule rule) : m_summary(problem), m_rule(rule) {}

    Answer answer() const override { return {m_summary.set().ids()}; }
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override { return m_summary.footprint(m_without); }

private:
    void add(const Item& item) override;

    SwappingSummary m_summary;
    Rule m_rule;
    std::vector<SetPtr> m_without;
    /// The newest item, what it would improve in each slot, and what it needed.
    ItemId m_newest = 0;
    std::vector<double> m_improvements;
    double m_bar = 0;
};

} // namespace riffle
