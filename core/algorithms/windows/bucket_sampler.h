#pragma once

#include "core/algorithms/windows/buckets.h"

namespace riffle {

/// Exactly uniform sample, with replacement, of a window in time: Braverman, Ostrovsky and Zaniolo, "Optimal
/// Sampling from Sliding Windows", section 4. Over A active items each of the k copies holds at most
/// 2 floor(log2 A) + 2 buckets of two picks, always. O(k + log A) an item, amortised.
class BucketSampler final : public CopyableAlgorithm<BucketSampler, WindowSampler> {
public:
    explicit BucketSampler(const Problem& problem) : CopyableAlgorithm(problem), m_buckets(problem.k) {}

    Footprint footprint() const override;
    std::size_t entries() const override { return m_buckets.entries(); }
    std::optional<double> entryBound(const ActiveCounts& counts) const override;

private:
    void dropExpired() override { m_buckets.advance(present(), tracer()); }
    void take(const Item& item) override;
    Evidence presentEvidence() const override;
    Scene presentScene() const override;
    Buckets::Draw drawOf(std::size_t copy) const;
    Figure count() const;
    Readout coins() const;

    Buckets m_buckets;
};

} // namespace riffle
