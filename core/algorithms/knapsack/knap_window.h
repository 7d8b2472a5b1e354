#pragma once

#include "core/algorithms/knapsack/knap_ladder.h"

#include <deque>

namespace riffle {

/// KnapWindow: Wang, Li and Tan, "A Sliding-Window Framework for Representative Subset Selection", ICDE 2018.
/// Starts a KnapStream every L items, or L of time, and answers with the oldest that lies within the window,
/// after a copy of it has caught up on the window's items before it. Reaches (1 - eps - delta) / (1 + d) of
/// the window's optimum, as KnapStream does, with ceil(W/L) of them. For the catch-up it buffers the window.
class KnapWindow final : public CopyableAlgorithm<KnapWindow> {
public:
    struct Settings {
        double eps = 0.1;
        double interval = 1;
        bool refine = true;
    };

    /// The problem must have a window. Throws UsageError for an interval that does not suit it.
    KnapWindow(Problem problem, Settings settings);

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

private:
    struct Checkpoint {
        ItemId first = 0;
        Moment start = 0;
        /// When its first item leaves the window.
        Moment end = 0;
        KnapLadder ladder;
    };
    struct Query {
        KnapLadder caughtUp;
        std::size_t catchUpItems = 0;
        KnapAnswer answer;
    };

    void expire() override;
    void add(const Item& item) override;
    void dropOldestCheckpoint();
    SetFootprint heldSets(const KnapLadder* extra) const;
    Query query(Tracer tracer = {}) const;
    Spans describeCheckpoints() const;

    Problem m_problem;
    Settings m_settings;
    SetPtr m_empty;
    KnapLadder m_fresh;
    std::deque<Checkpoint> m_checkpoints;
    std::deque<PricedItem> m_window;
};

} // namespace riffle
