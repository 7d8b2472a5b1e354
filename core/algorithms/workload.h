#pragma once

#include "core/algorithms/catalog.h"

// For CatalogEntry::memory.
namespace riffle {

/// How many powers of 1 + eps lie between two numbers of that ratio.
Amount powersWithin(Amount ratio, double eps);
/// A sum of random draws with that mean, at its largest over a stream. It passes the bound once in a million
/// streams.
Amount byChance(Amount mean, Amount steps);

/// What the sets of a ladder of thresholds take together, counted in full sets. It depends much on the data:
/// under a high bar a set stays short, and neighbours share the members that they begin with. By default
/// every set is full and shares nothing.
struct LadderFill {
    /// So many rungs took as much as so many sets.
    double rungs = 1;
    double sets = 1;
    /// Beyond that, the sets grow as this power of the rungs.
    double power = 1;

    Amount setsFor(Amount count) const;
};

/// For sets under fixed bars, and for those whose bar keeps them on course to a guess.
struct LadderFills {
    LadderFill bars;
    LadderFill guesses;
};

/// The sizes on which an algorithm's memory depends.
struct Workload {
    /// Bounds take it that no distance or weight is more than so many times another, zeros aside.
    static constexpr double kWidestRange = 1e16;
    /// What any algorithm may hold beyond its formula.
    static constexpr double kOwnBytes = 4'096;

    double k = 1;
    double samples = 1;
    Amount items;
    /// The most that are alive at once, in some sample.
    Amount alive;
    Model model = Model::None;
    /// On the stream's clock.
    Clock clock = Clock::Items;
    double meanLife = kNever;
    double meanGap = 1;
    /// The bytes of a held item.
    Amount itemBytes;
    MemberBytes plainMember;
    MemberBytes sampledMember;
    LadderFills fills;
    /// The largest value of a single item over the smallest above zero.
    Amount valueRange = 1;
    double knapsacks = 1;
    /// How many items of the lowest cost make up a budget.
    Amount cheapItems = 1;
    /// How many fit into the budgets.
    Amount fitting = 1;
    double heavyShare = 1;
    /// Whether samplers note what follows their picks.
    bool tracksPicks = false;

    /// The size of a full summary.
    Amount summarySize() const { return lesser(fitting, items); }
    /// So many items, with a pointer to each.
    Amount held(Amount count) const;
    /// So many sets of that size that share nothing but items, and those items.
    Amount plainSets(Amount count, Amount size) const;
    Amount sampledSets(Amount count, Amount size) const;
    /// What an offline algorithm stores.
    Amount liveItems() const;
};

/// The entry's formula, and Workload::kOwnBytes.
MemoryNeed memoryOf(const CatalogEntry& entry, const Workload& workload, const Parameters& values);

} // namespace riffle
