#pragma once

#include "core/algorithms/picks.h"
#include "core/algorithms/problem.h"
#include "core/algorithms/sampling/slots.h"
#include "core/base/keyed_random.h"

namespace riffle {

/// A sample that favours recent items: Aggarwal, "On Biased Reservoir Sampling in the Presence of Stream
/// Evolution", 2006. An item of age a is held with probability k lambda (1 - lambda)^a, for k lambda <= 1.
/// The fast-filling variant admits every item at first and only approaches that law. O(k) memory, O(1) an
/// item.
class BiasedReservoir final : public CopyableAlgorithm<BiasedReservoir, Sketch> {
public:
    struct Settings {
        double lambda = 0;
        bool fastFilling = false;
    };

    /// Throws UsageError if k lambda > 1.
    BiasedReservoir(const Problem& problem, Settings settings);

    Answer answer() const override { return {itemsOfPicks(m_slots)}; }
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;
    std::size_t entries() const override { return m_slots.size(); }
    std::optional<double> entryBound(const ActiveCounts& /*counts*/) const override { return m_k; }
    double promisedShare(const Item& item, Step age) const override;

private:
    void add(const Item& item) override;
    void admit(const Item& item, KeyedRandom& random);
    void lowerAdmission(KeyedRandom& random);
    Evidence evidenceAt(Moment at) const override;

    std::size_t m_k;
    std::uint64_t m_seed;
    PickTracker m_tracker;
    double m_lambda;
    /// The chance that an item is admitted, and what it was for the newest.
    double m_admission;
    double m_lastAdmission = 1;
    std::optional<ItemId> m_lastEvicted;
    ArrivalCount m_count;
    std::vector<Pick> m_slots;
};

} // namespace riffle
