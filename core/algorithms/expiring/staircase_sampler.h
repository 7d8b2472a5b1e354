#pragma once

#include "core/algorithms/expiring/key_staircase.h"
#include "core/algorithms/problem.h"

namespace riffle {

/// k independent draws from the items active now or at any later moment, each item in proportion to its
/// weight. Each draw is the smallest of the keys -ln(U)/weight. Blank and others, "The General Expiration
/// Streaming Model", Theorem 6.9. A copy holds at most 1 + ln(active weight / least weight) items on average.
class StaircaseSampler final : public CopyableAlgorithm<StaircaseSampler, Sketch> {
public:
    enum class Weights { Equal, OfItems };

    StaircaseSampler(const Problem& problem, Weights weights);

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;
    std::size_t entries() const override;
    std::optional<double> entryBound(const ActiveCounts& counts) const override;
    double promisedShare(const Item& item, Step /*age*/) const override { return weightOf(item); }

private:
    void expire() override;
    void add(const Item& item) override;
    Evidence evidenceAt(Moment at) const override;
    double weightOf(const Item& item) const { return m_weights == Weights::Equal ? 1 : item.weight; }
    Plot staircasePlot() const;
    std::string note() const;

    Problem m_problem;
    Weights m_weights;
    std::vector<KeyStaircase> m_copies;
    std::uint64_t m_arrivals = 0;
    double m_lightest = kNever;
    double m_heaviest = 0;
    /// The newest item's weight, and how many copies kept it.
    double m_newestWeight = 0;
    std::size_t m_keptBy = 0;
    /// The first copy before the newest item came, and then that item, to show what was dropped.
    std::vector<KeyStaircase::Stair> m_before;
};

} // namespace riffle
