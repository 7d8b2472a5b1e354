#pragma once

#include "core/algorithms/windows/window_sampler.h"

namespace riffle {

/// Exactly uniform sample, with replacement, of a window of items: Babcock, Datar and Motwani, "Sampling from
/// a Moving Window over Streaming Data", 2002. Each pick names a later item to succeed it. A chain has fewer
/// than e links on average, but may be as long as the window. O(k) an item.
class ChainSampler final : public CopyableAlgorithm<ChainSampler, WindowSampler> {
public:
    explicit ChainSampler(const Problem& problem) : CopyableAlgorithm(problem), m_chains(problem.k) {}

    Footprint footprint() const override;
    std::size_t entries() const override;
    std::optional<double> entryBound(const ActiveCounts& /*counts*/) const override { return std::nullopt; }

private:
    struct Chain {
        /// The sample, and then its successors.
        std::vector<Pick> links;
        /// The item that will be the next link.
        std::optional<std::uint64_t> wanted;
    };

    void take(const Item& item) override;
    Evidence presentEvidence() const override;
    Scene presentScene() const override;

    std::vector<Chain> m_chains;
};

} // namespace riffle
