#pragma once

#include "core/experiment/plan.h"

namespace riffle {

/// The chance that a chi-square variable with so many degrees of freedom is at least `statistic`.
double chiSquareTail(double statistic, double degrees);

/// Runs one sampler under ever more seeds to one position, and counts its picks by age.
class UniformityTrial {
public:
    static constexpr std::size_t kMostBins = 20;

    /// The entrant must be a sampler.
    UniformityTrial(PlanPtr plan, std::size_t entrant, Position position);

    /// Throws Cancelled when asked to stop, and counts nothing then.
    void runAnother(const std::stop_token& stop = {});

    std::size_t runs() const { return m_runs; }
    /// By age, newest first; the bins hold about as many items each.
    const std::vector<double>& picks() const { return m_picks; }
    std::size_t expiredPicks() const { return m_expired; }
    /// Of the hypothesis that each item is drawn as the sampler promises. None while there are too few picks,
    /// or where nothing is left to chance.
    std::optional<double> pValue() const;
    Scene describe() const;

private:
    std::size_t binOf(std::size_t age) const { return age * m_picks.size() / m_active.size(); }

    PlanPtr m_plan;
    std::size_t m_entrant;
    Position m_position;
    /// Ascending. Under decay, all that are on the stage.
    std::vector<ItemId> m_active;
    std::vector<double> m_picks;
    /// Each bin's share of the items, and of the promised picks.
    std::vector<double> m_items;
    std::vector<double> m_promised;
    std::size_t m_expired = 0;
    std::size_t m_runs = 0;
    /// The variance of a run's counts, over what it would be with replacement, summed over the runs.
    double m_spread = 0;
};

} // namespace riffle
