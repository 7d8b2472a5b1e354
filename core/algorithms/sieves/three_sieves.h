#pragma once

#include "core/algorithms/power_grid.h"
#include "core/algorithms/sieves/gain_history.h"
#include "core/algorithms/sieves/largest_single.h"

namespace riffle {

/// ThreeSieves: Buschjäger, Honysz, Pfahler and Morik, "Very Fast Streaming Submodular Function
/// Maximization", 2021. One set and one guess of the optimum, which steps down after T rejections in a row.
/// Holds k items and makes one oracle call an item. The paper claims (1 - eps)(1 - 1/e) with high probability
/// on an i.i.d. stream; that is a claim only, as the bar starts at m/2 or less.
class ThreeSieves final : public CopyableAlgorithm<ThreeSieves> {
public:
    struct Settings {
        double eps = 0.1;
        std::size_t patience = 1'000;
        /// None finds it on the fly.
        std::optional<double> largestSingle;
    };

    ThreeSieves(const Problem& problem, Settings settings);

    Answer answer() const override { return {m_set->ids()}; }
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

private:
    void add(const Item& item) override;
    void startOver();
    void lowerGuess();
    void traceRestart(ItemId cause, const CandidateSet& lost) const;
    /// An empty grid becomes its upper bound.
    double guess() const { return std::min(m_grid.at(m_exponent), m_k * m_largest.value()); }

    std::size_t m_k;
    std::size_t m_patience;
    PowerGrid m_grid;
    LargestSingle m_largest;
    SetPtr m_empty;
    SetPtr m_set;
    PowerGrid::Range m_range;
    int m_exponent = 0;
    double m_guess = 0;
    std::size_t m_rejections = 0;
    std::size_t m_seen = 0;
    GainHistory m_history;
};

} // namespace riffle
