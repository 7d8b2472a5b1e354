#pragma once

#include "core/algorithms/decay/instances.h"

namespace riffle {

/// Core items whose probabilities never change: PNDCIT in Zhao, Wang, Tao, Zhang and Lui, "Continuously
/// Tracking Core Items in Data Streams with Probabilistic Decays", ICDE 2020. Reaches 1/2 - eps of the best
/// sampled value for those probabilities, with O(k log(k) / eps) items. It never forgets, so under decay it
/// goes stale.
class Pndcit final : public CopyableAlgorithm<Pndcit> {
public:
    struct Settings {
        double eps = 0.2;
        /// Each item keeps for good the probability that it has at this age.
        double age = 0;
    };

    Pndcit(const Problem& problem, Settings settings);

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

private:
    void add(const Item& item) override;
    void traceDroppedRungs(const ThresholdLadder& before) const;
    SetFootprint heldSets() const;

    LadderRules m_rules;
    double m_age;
    LadderPtr m_ladder;
    LastFeed m_last;
};

} // namespace riffle
