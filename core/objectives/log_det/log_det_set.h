#pragma once

#include "core/objectives/candidate_set.h"
#include "core/objectives/log_det/cholesky.h"

namespace riffle {

/// A set under log-det with one sample. It owns its newest member's row of the factor.
class LogDetSet final : public CandidateSet {
public:
    explicit LogDetSet(ScaledKernel kernel);
    /// With the row that the item adds. One that is not alive gets an inverse diagonal of zero, so it drops
    /// out.
    LogDetSet(const LogDetSet& parent, HeldItem item, std::vector<double> entries, double pivot, bool alive);

    double gain(const Item& item, const SampleMask& mask) const override;
    double gainUsing(GainCache& cache, const Item& item, const SampleMask& mask) const override;
    SetPtr with(HeldItem item, const SampleMask& mask) const override;
    SetPtr withUsing(GainCache& cache, HeldItem item, const SampleMask& mask) const override;
    std::size_t ownBytes() const override { return sizeof(*this) + m_entries.capacity() * sizeof(double); }

    const ScaledKernel& kernel() const { return m_kernel; }
    const LogDetSet* previous() const { return static_cast<const LogDetSet*>(parent()); }
    FactorRow newestRow() const { return {newest().get(), m_entries.data(), m_inverseDiagonal}; }
    /// Replaces `rows` with those of all members, which last as long as the set.
    void listRows(std::vector<FactorRow>& rows) const;

private:
    /// Each solver writes the item's entries, and returns its pivot.
    double solve(const Item& item, double* entries) const;
    double solve(GainCache& cache, const Item& item, double* entries) const;

    ScaledKernel m_kernel;
    std::uint64_t m_name;
    std::vector<double> m_entries;
    double m_inverseDiagonal = 0;
};

} // namespace riffle
