#pragma once

#include "core/algorithms/windows/blocks.h"
#include "core/algorithms/windows/window_sampler.h"

namespace riffle {

/// Exactly uniform sample of a window of items, with or without replacement: Braverman, Ostrovsky and
/// Zaniolo, "Optimal Sampling from Sliding Windows", sections 2 and 3. Windows that do not overlap get
/// independent samples. At most 2k items; O(1) an item without replacement, O(k) with.
class BlockSampler final : public CopyableAlgorithm<BlockSampler, WindowSampler> {
public:
    BlockSampler(const Problem& problem, bool withReplacement);

    Footprint footprint() const override;
    std::size_t entries() const override { return m_blocks.entries(); }
    std::optional<double> entryBound(const ActiveCounts& counts) const override;

private:
    void take(const Item& item) override;
    Evidence presentEvidence() const override;
    Scene presentScene() const override;
    void traceDraws(const std::vector<Pick>& picks) const;
    Strips::Row rowOf(std::size_t copy) const;

    bool m_withReplacement;
    Blocks m_blocks;
};

} // namespace riffle
