#pragma once

#include "core/algorithms/windows/window_sampler.h"

namespace riffle {

/// Exactly uniform sample, with replacement, of either kind of window: Babcock, Datar and Motwani, "Sampling
/// from a Moving Window over Streaming Data", 2002. The active item with the lowest random key wins, so an
/// item is kept until a later one has a lower key. A copy holds about ln A of A active items on average, and
/// all at worst. O(k) an item, amortised.
class PrioritySampler final : public CopyableAlgorithm<PrioritySampler, WindowSampler> {
public:
    explicit PrioritySampler(const Problem& problem) : CopyableAlgorithm(problem), m_staircases(problem.k) {}

    Footprint footprint() const override;
    std::size_t entries() const override;
    std::optional<double> entryBound(const ActiveCounts& /*counts*/) const override { return std::nullopt; }

private:
    struct Stair {
        Pick pick;
        Moment death = 0;
        std::uint64_t key = 0;
    };

    void dropExpired() override;
    void take(const Item& item) override;
    Evidence presentEvidence() const override;
    Scene presentScene() const override;
    Figure count() const;
    /// All copies hold the newest item, so they are empty together.
    bool isEmpty() const { return m_staircases[0].empty(); }

    /// Oldest first, and so by rising key.
    std::vector<std::vector<Stair>> m_staircases;
    /// No earlier item is active.
    ItemId m_earliest = 0;
    /// Of the first item after the window was last empty. Until then it is `m_earliest`, and the count is
    /// exact.
    Moment m_openingDeath = -kNever;
    /// How many the newest item beat in the first copy.
    std::size_t m_lastBeaten = 0;
};

} // namespace riffle
