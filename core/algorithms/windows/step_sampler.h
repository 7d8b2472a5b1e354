#pragma once

#include "core/algorithms/windows/blocks.h"
#include "core/algorithms/windows/window_sampler.h"

namespace riffle {

/// A sample, with replacement, that favours recent items in steps: Braverman, Ostrovsky and Zaniolo, "Optimal
/// Sampling from Sliding Windows", section 6. An item is drawn exactly in proportion to the weight of the
/// smallest of L nested windows of items that holds it. At most 2kL items, O(kL) an item.
class StepSampler final : public CopyableAlgorithm<StepSampler, WindowSampler> {
public:
    struct Level {
        std::uint64_t length = 1;
        std::uint64_t weight = 1;
    };

    /// Lengths must rise to the window's, and weights fall. Throws UsageError otherwise.
    StepSampler(const Problem& problem, std::vector<Level> levels);

    /// Windows that shrink, and weights that grow, by a factor. A short window has room for fewer levels.
    static std::vector<Level> geometricLevels(double window, std::size_t count, double shrink,
                                              std::uint64_t boost);

    Footprint footprint() const override;
    std::size_t entries() const override;
    std::optional<double> entryBound(const ActiveCounts& counts) const override;
    double promisedShare(const Item& item, Step age) const override;

private:
    void take(const Item& item) override;
    Evidence presentEvidence() const override;
    Scene presentScene() const override;

    /// What that level adds to the weight of the newest so many items.
    std::uint64_t massOf(std::size_t level, std::uint64_t items) const;
    std::uint64_t totalMass(std::uint64_t items) const;
    /// The level that a copy asks.
    std::size_t levelOf(std::size_t copy) const;

    std::vector<Level> m_levels;
    std::vector<Blocks> m_samplers;
};

} // namespace riffle
