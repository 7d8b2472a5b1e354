#pragma once

#include "core/objectives/candidate_set.h"
#include "core/objectives/gain_cache.h"
#include "core/objectives/log_det/cholesky.h"

namespace riffle {

/// A set under log-det with several samples. Each sample has a factor of its own, and four are solved at once
/// in the lanes of a vector. A member that is dead in a sample has an inverse diagonal of zero there, so it
/// drops out.
class SampledLogDetSet final : public CandidateSet {
public:
    SampledLogDetSet(std::size_t samples, ScaledKernel kernel);
    SampledLogDetSet(const SampledLogDetSet& parent, GainCache& cache, const HeldItem& item,
                     const SampleMask& mask);

    double gain(const Item& item, const SampleMask& mask) const override;
    double gainUsing(GainCache& cache, const Item& item, const SampleMask& mask) const override;
    GainBound gainUnlessUnder(double threshold, GainCache& cache, const Item& item,
                              const SampleMask& mask) const override;
    SetPtr with(HeldItem item, const SampleMask& mask) const override;
    SetPtr withUsing(GainCache& cache, HeldItem item, const SampleMask& mask) const override;
    std::size_t ownBytes() const override;

private:
    const SampledLogDetSet* previous() const { return static_cast<const SampledLogDetSet*>(parent()); }
    /// The samples, rounded up to whole quads.
    std::size_t lanes() const { return (samples() + 3) / 4 * 4; }
    /// The item's step for this set. Its numbers are the pivot in each lane, then the newest member's entry
    /// in each.
    GainCache::StepIndex solve(GainCache& cache, const Item& item) const;
    /// Asks `isEnough` of the pivots of some earlier sets on the way, and gives kNoStep if they are.
    template <class Test>
    GainCache::StepIndex solveUnless(GainCache& cache, const Item& item, const Test& isEnough) const;
    double gainOf(const double* pivots, const SampleMask& mask) const;

    ScaledKernel m_kernel;
    std::uint64_t m_name;
    /// The newest member's row, a slot at a time and each in all lanes. The last slot has the inverse
    /// diagonal.
    std::vector<double> m_row;
    /// Samples with the same live members are adjacent, so that rounding cannot tell items of equal gain
    /// apart.
    std::vector<std::uint32_t> m_order;
};

} // namespace riffle
