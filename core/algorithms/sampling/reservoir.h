#pragma once

#include "core/algorithms/picks.h"
#include "core/algorithms/problem.h"
#include "core/algorithms/sampling/reservoir_slots.h"
#include "core/algorithms/sampling/slots.h"

namespace riffle {

/// Uniform sample of a stream: Vitter, "Random Sampling with a Reservoir", 1985.
/// After n items, each is held with probability min(1, k/n). O(k) memory, O(1) an item.
/// It ignores expiry, so where items are forgotten its sample goes stale.
class Reservoir final : public CopyableAlgorithm<Reservoir, Sketch> {
public:
    explicit Reservoir(const Problem& problem)
        : m_seed(problem.seed), m_tracker(problem.sketch.tracker), m_slots(problem.k) {}

    Answer answer() const override { return {itemsOfPicks(m_slots.picks())}; }
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;
    std::size_t entries() const override { return m_slots.filled(); }
    std::optional<double> entryBound(const ActiveCounts& /*counts*/) const override {
        return m_slots.capacity();
    }

private:
    void add(const Item& item) override;
    void traceChange(ItemId item) const;
    Evidence evidenceAt(Moment at) const override;

    std::uint64_t m_seed;
    PickTracker m_tracker;
    ArrivalCount m_count;
    ReservoirSlots m_slots;
    ReservoirSlots::Change m_lastChange;
};

} // namespace riffle
