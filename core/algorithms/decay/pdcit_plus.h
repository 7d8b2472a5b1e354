#pragma once

#include "core/algorithms/decay/instances.h"
#include "core/algorithms/decay/spare_items.h"
#include "core/algorithms/greedy/lazy_greedy.h"
#include "core/algorithms/trace_text.h"

namespace riffle {

/// PDCIT with only a few of its instances: PDCIT+ (Algorithm 4) in Zhao, Wang, Tao, Zhang and Lui,
/// "Continuously Tracking Core Items in Data Streams with Probabilistic Decays", ICDE 2020. Reaches 1/4 - eps
/// of the best sampled value; the proof is for an ideal version that restores removed instances exactly.
/// Unlike the paper we prune once an item, not once a segment, which is quicker and as good; and we can
/// refine.
class PdcitPlus final : public CopyableAlgorithm<PdcitPlus> {
public:
    struct Settings {
        double eps = 0.2;
        /// At a query, also run Greedy over the stored items, and give the better answer.
        bool refine = true;
        bool prune = true;
        /// Lifetimes are cut at this length.
        double longestLife = kNever;
        /// When refining, keep spare items while no set is full, and fill the answer with them.
        bool fill = true;
    };

    PdcitPlus(Problem problem, Settings settings);

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

private:
    struct Lineup;

    void expire() override;
    void add(const Item& item) override;
    /// Feeds the item to the instances that it lives to see, opening one wherever one of its lives ends.
    void feedInstances(const Item& item, Lineup& lineup);
    void traceOpening(Moment until, TraceQuota& quota) const;
    /// Drops the redundant ones from the lineup.
    void removeRedundant(Lineup& lineup);
    void keepSpare(const Item& item);
    /// Adds stored and spare items while there is room and one gains.
    Answer filled(const SetPtr& answer, const GreedyResult& refined, const SetFootprint& stored) const;

    Problem m_problem;
    Settings m_settings;
    LadderRules m_rules;
    /// By ascending end.
    std::vector<Instance> m_instances;
    LastFeed m_last;
    SpareItems m_spares;
};

} // namespace riffle
