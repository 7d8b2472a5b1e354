#pragma once

#include "core/algorithms/offer.h"
#include "core/algorithms/power_grid.h"
#include "core/algorithms/sieves/largest_single.h"

namespace riffle {

/// The mechanism of SieveStreaming, SieveStreaming++ and Salsa: a set for each point of a geometric grid, in
/// one or more lanes, each taking the items whose gain meets its bar. A variant says which points live and
/// what the bars are.
class SieveBank : public Algorithm {
public:
    struct Settings {
        double eps = 0.1;
        /// None finds it on the fly.
        std::optional<double> largestSingle;
    };

    Answer answer() const final;
    Footprint footprint() const final;
    std::size_t sieveCount() const { return m_sieves.size(); }

protected:
    struct Sieve {
        int exponent = 0;
        /// The sieve's point of the grid.
        double point = 0;
        std::size_t lane = 0;
        SetPtr set;
        /// Stale once the set is full.
        double bar = 0;
    };
    struct Bounds {
        double low = 0;
        double high = 0;
        bool operator==(const Bounds&) const = default;
    };

    SieveBank(const Problem& problem, Settings settings, std::size_t lanes);

    std::size_t k() const { return m_k; }
    double eps() const { return m_eps; }
    const PowerGrid& grid() const { return m_grid; }
    const LargestSingle& m() const { return m_largest; }
    /// The first set to reach the highest value. It outlives its sieve.
    const CandidateSet& best() const { return *m_best; }
    /// How many items came before the present one, over all passes.
    std::size_t position() const { return m_position; }

    /// The stored items, a ladder for each lane's title, and the note.
    Scene describeLanes(std::span<const std::string> titles) const;

private:
    struct OpenSets;
    struct Join {
        std::size_t sieve;
        Ladder::Trial trial;
    };

    /// Asked before each item, once m is above zero.
    virtual Bounds livePoints() const = 0;
    /// Asked of a sieve with room when it opens, when it grows and when bars move.
    virtual double barFor(const Sieve& sieve) const = 0;
    /// What the points are called, and a lane where there are several.
    virtual std::string_view symbol() const { return "v"; }
    virtual std::string laneName(std::size_t /*lane*/) const { return {}; }
    /// This and the next are asked before each item, for bars that change with the position.
    virtual bool barsMove() const { return false; }
    virtual void traceBars() const {}

    void add(const Item& item) final;
    void keepOnly(Bounds bounds);
    void offerToOpenSieves(const Item& item);
    /// What the newest item met in each sieve that had room for it. Worked out on demand.
    std::vector<std::optional<Ladder::Trial>> trials() const;
    void traceTrials() const;
    std::string nameOf(std::span<const Sieve> sieves) const;

    std::size_t m_k;
    double m_eps;
    std::size_t m_lanes;
    PowerGrid m_grid;
    LargestSingle m_largest;
    SetPtr m_empty;
    SetPtr m_best;
    Bounds m_bounds;
    /// By ascending point, then lane.
    std::vector<Sieve> m_sieves;
    std::size_t m_position = 0;
    /// Made anew for the first item after any sieve has changed.
    std::shared_ptr<const OpenSets> m_open;
    bool m_changed = true;
    ItemId m_newest = 0;
    ItemId m_highestSeen = 0;
    /// The newest item, if any sieve had room, and where it joined.
    bool m_wasOffered = false;
    ItemCopy m_offered;
    std::vector<Join> m_joins;
};

} // namespace riffle
