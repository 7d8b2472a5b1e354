#pragma once

#include "core/algorithms/power_grid.h"
#include "core/algorithms/problem.h"
#include "core/algorithms/trial_log.h"
#include "core/objectives/pool_allocator.h"

namespace riffle {

struct OfferNotes;

/// The state of one PNDCIT instance: a candidate set for each threshold (1+eps)^j in [top/(2k), top].
/// Instances with the same history share one, and while it is shared it does not change.
struct ThresholdLadder {
    struct Rung {
        double threshold = 0;
        SetPtr set;
    };

    /// The largest value of a single item so far.
    double top = 0;
    int lowestExponent = 0;
    /// Ascending.
    PooledVector<Rung> rungs;
    /// The first set to reach the highest value. It outlives its rung, so the value never falls.
    SetPtr best;

    /// These follow from the above, and settle most arrivals without a look at any set.
    double value = 0;
    std::size_t openRungs = 0;
    std::size_t firstOpen = 0;
    /// An item worth less than this alone changes nothing.
    double quietBelow = 0;
};

using LadderPtr = std::shared_ptr<const ThresholdLadder>;

/// What all ladders of one algorithm have in common.
struct LadderRules {
    LadderRules(const Problem& problem, double eps);

    std::size_t k;
    PowerGrid grid;
    std::size_t mostRungs;
    SetPtr emptySet;
    LadderPtr emptyLadder;
};

/// Feeds one arriving item to any number of ladders. Neighbours that share a ladder still do afterwards.
class LadderFeed {
public:
    /// Starts with the samples in which the item is alive, which are not none. Only with `logged` can it
    /// tell().
    LadderFeed(const LadderRules& rules, const Item& item, SampleMask mask, bool logged);
    ~LadderFeed();
    LadderFeed(const LadderFeed&) = delete;
    LadderFeed& operator=(const LadderFeed&) = delete;

    /// The item is dead in this sample for the calls of feed() that follow.
    void dropSample(std::size_t sample) {
        m_mask.erase(sample);
        --m_alive;
        m_ceiling = m_ceilingPerSample * m_alive;
    }

    void feed(LadderPtr& ladder) {
        if (!passesBy(*ladder)) feedInFull(ladder);
    }
    /// Feeds the ladder if that is sure to change nothing, now or with fewer samples.
    bool passesBy(const ThresholdLadder& ladder) {
        if (m_ceiling >= ladder.quietBelow) return false;
        m_oracleCalls += ladder.openRungs * m_alive;
        return true;
    }

    std::uint64_t oracleCalls() const { return m_oracleCalls; }
    /// How many of the ladders fed took the item into a set.
    std::size_t laddersJoined() const { return m_laddersJoined; }

    /// Whether the ladder just fed is the first, or the first to take the item.
    bool worthTelling() const { return m_laddersFed == 1 || (m_previous.joined && m_laddersJoined == 1); }
    /// What the item did in the ladder just fed.
    void tell(Tracer tracer, std::string_view where = {}) const;

private:
    struct Outcome {
        const ThresholdLadder* before = nullptr;
        /// Null unless it changed in a copy. Then `before` is kept alive, so that its address names no other
        /// ladder.
        LadderPtr after;
        LadderPtr replaced;
        std::uint64_t oracleCalls = 0;
        bool joined = false;
    };

    void feedInFull(LadderPtr& ladder);
    Outcome climb(const LadderPtr& held);
    void raise(ThresholdLadder& ladder) const;
    /// Exact if it reaches the threshold, or is logged.
    double gainFor(const CandidateSet& set, double threshold);
    /// The set with the item added, made once for each mask. Valid until the next call of either.
    const SetPtr& grownFrom(const CandidateSet& set);

    const LadderRules& m_rules;
    Arrival m_arrival;
    SampleMask m_mask;
    std::size_t m_alive;
    bool m_logged;
    /// The item's value alone, when it was alive in `m_singleAlive` samples.
    double m_single;
    std::size_t m_singleAlive;
    /// Just above its value alone now, whatever the rounding. Infinite if logged, so that all is fed in full.
    double m_ceilingPerSample;
    double m_ceiling;
    std::unique_ptr<OfferNotes> m_notes;

    Outcome m_previous;
    TrialLog m_log;
    std::size_t m_laddersFed = 0;
    std::uint64_t m_oracleCalls = 0;
    std::size_t m_laddersJoined = 0;
};

SetFootprint footprintOf(std::span<const ThresholdLadder* const> ladders);

} // namespace riffle
