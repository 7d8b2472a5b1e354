#pragma once

#include "core/algorithms/swaps/swapping_summary.h"

namespace riffle {

/// IndependentSetImprovement: Chakrabarti and Kale, "Submodular Maximization Meets Streaming", 2014.
/// An item replaces the lightest member if it gains more than twice that member's weight, which is what the
/// member gained on arrival. Reaches 1/4 of the optimum with k items and one oracle call an item.
class IndependentSetImprovement final : public CopyableAlgorithm<IndependentSetImprovement> {
public:
    explicit IndependentSetImprovement(const Problem& problem) : m_summary(problem) {}

    Answer answer() const override { return {m_summary.set().ids()}; }
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override { return m_summary.footprint(); }

private:
    void add(const Item& item) override;

    SwappingSummary m_summary;
    std::vector<double> m_weights;
    /// The newest item, its gain, and what it had to beat unless a slot was free.
    ItemId m_newest = 0;
    double m_gain = 0;
    std::optional<double> m_bar;
};

} // namespace riffle
