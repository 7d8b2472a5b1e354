#pragma once

#include "core/algorithms/knapsack/knap_ladder.h"

namespace riffle {

/// KnapStream: Wang, Li and Tan, "A Sliding-Window Framework for Representative Subset Selection", ICDE 2018.
/// For a stream that only grows, under d budgets: reaches (1 - eps - delta) / (1 + d) of the optimum, delta
/// being the largest cost of any item.
class KnapStream final : public CopyableAlgorithm<KnapStream> {
public:
    struct Settings {
        double eps = 0.1;
        bool refine = true;
    };

    KnapStream(Problem problem, Settings settings);

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override { return heldSets().footprint(m_ladder.bytes()); }

private:
    void add(const Item& item) override;
    SetFootprint heldSets() const;
    KnapAnswer query(Tracer tracer = {}) const;

    Problem m_problem;
    bool m_refine;
    SetPtr m_empty;
    KnapLadder m_ladder;
};

} // namespace riffle
