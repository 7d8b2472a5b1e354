#pragma once

#include "core/algorithms/expiring/thinned_set.h"
#include "core/algorithms/problem.h"

namespace riffle {

/// A uniform sample without replacement of the items active now or at any later moment: those with the k
/// smallest random keys. Blank and others, "The General Expiration Streaming Model", section 6.1.
/// Holds about k(1 + ln(A/k)) of A active items.
class ThinnedSampler final : public CopyableAlgorithm<ThinnedSampler, Sketch> {
public:
    ThinnedSampler(const Problem& problem, ThinnedSet::Form form);

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override { return m_set.footprint(); }
    std::size_t entries() const override { return m_set.entries().size(); }
    std::optional<double> entryBound(const ActiveCounts& counts) const override {
        return m_set.entryBound(counts.peak);
    }

private:
    void expire() override { m_set.advance(now(), tracer()); }
    void add(const Item& item) override;
    Evidence evidenceAt(Moment at) const override;
    std::string note() const;

    Problem m_problem;
    ThinnedSet m_set;
};

} // namespace riffle
