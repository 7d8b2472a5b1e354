#pragma once

#include "core/algorithms/decay/instances.h"

namespace riffle {

/// One PNDCIT instance for each of the next L moments: PDCIT in Zhao, Wang, Tao, Zhang and Lui, "Continuously
/// Tracking Core Items in Data Streams with Probabilistic Decays", ICDE 2020. Reaches 1/2 - eps of the best
/// sampled value, with lifetimes cut at L, for L times PNDCIT's cost. On a time clock the moments are ticks,
/// and an item that will die during a tick is left out of it.
class Pdcit final : public CopyableAlgorithm<Pdcit> {
public:
    struct Settings {
        double eps = 0.2;
        std::size_t horizon = 100;
        double tick = 1;
    };

    Pdcit(Problem problem, Settings settings);

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

private:
    void expire() override;
    void add(const Item& item) override;

    Problem m_problem;
    Settings m_settings;
    LadderRules m_rules;
    /// One a tick, the present first.
    std::vector<Instance> m_instances;
    LastFeed m_last;
};

} // namespace riffle
