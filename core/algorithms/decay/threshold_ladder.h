#pragma once

#include "offer.h"
#include "power_grid.h"
#include "problem.h"
#include "trial_log.h"

namespace riffle {

/// The state of one PNDCIT instance: a candidate set for each threshold (1+eps)^j in [top/(2k), top].
/// Immutable once built, so instances with the same history share one.
struct ThresholdLadder {
    struct Rung {
        double threshold = 0;
        SetPtr set;
    };

    /// The largest value of a single item so far.
    double top = 0;
    int lowestExponent = 0;
    /// Ascending.
    std::vector<Rung> rungs;
    /// The first set to reach the highest value. It outlives its rung, so the value never falls.
    SetPtr best;
};

using LadderPtr = std::shared_ptr<const ThresholdLadder>;

/// What all ladders of one algorithm have in common.
struct LadderRules {
    LadderRules(const Problem& problem, double eps);

    std::size_t k;
    PowerGrid grid;
    SetPtr emptySet;
    LadderPtr emptyLadder;
};

/// Feeds one arriving item to any number of ladders. Neighbours that share a ladder still do afterwards.
class LadderFeed {
public:
    /// Only with `logged` can it tell().
    LadderFeed(const LadderRules& rules, const Item& item, bool logged)
        : m_rules(rules), m_offer(item), m_logged(logged) {}

    /// The samples in which the item is alive, for the calls of feed() that follow. Not empty.
    void useMask(SampleMask mask);
    void feed(LadderPtr& ladder);

    std::uint64_t oracleCalls() const { return m_oracleCalls; }
    /// How many of the ladders fed took the item into a set.
    std::size_t laddersJoined() const { return m_laddersJoined; }

    /// Whether the ladder just fed is the first, or the first to take the item.
    bool worthTelling() const { return m_laddersFed == 1 || (m_previous.joined && m_laddersJoined == 1); }
    /// What the item did in the ladder just fed.
    void tell(Tracer tracer, std::string_view where = {}) const;

private:
    struct Outcome {
        LadderPtr before;
        LadderPtr after;
        std::uint64_t oracleCalls = 0;
        bool joined = false;
    };

    Outcome climb(const LadderPtr& ladder);
    std::shared_ptr<ThresholdLadder> raised(const ThresholdLadder& ladder) const;

    const LadderRules& m_rules;
    Offer m_offer;
    double m_single = 0;
    bool m_logged;

    Outcome m_previous;
    TrialLog m_log;
    std::size_t m_laddersFed = 0;
    std::uint64_t m_oracleCalls = 0;
    std::size_t m_laddersJoined = 0;
};

Holdings holdingsOf(std::span<const ThresholdLadder* const> ladders);

} // namespace riffle
