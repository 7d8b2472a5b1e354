#pragma once

#include "core/objectives/objective.h"
#include "core/stream/costs.h"
#include "core/stream/pick_tracker.h"

#include <algorithm>
#include <functional>

namespace riffle {

/// What samplers and counters are told of the estimate that they serve.
struct SketchSettings {
    /// What samplers are to note of the items that follow their picks.
    PickTracker tracker;
    /// How far past the present the estimate looks.
    double ahead = 0;
    /// The share of the active items that makes a key heavy, and the key that is asked about.
    double heavyShare = 0.05;
    std::optional<Key> askedKey;
    double momentPower = 2;
};

/// Beyond so many rows, typical and unusual ones are by default worked out in less detail along the way.
inline constexpr Step kRowsOfLongFile = 5'000;

/// What every algorithm of an experiment is told before the stream starts.
struct Problem {
    std::shared_ptr<const Objective> objective;
    std::size_t k = 1;
    /// How many deaths each item has.
    std::size_t samples = 1;
    std::uint64_t seed = 0;
    Timescale timescale;
    /// One for each of an item's costs. Without budgets there is just the count.
    std::vector<Knapsack> knapsacks;
    bool budgeted = false;
    /// The length of the window on the stream's clock, under that model.
    std::optional<double> window;
    /// The largest value of a single item in the whole stream. Only for an algorithm that is set to know it.
    std::function<double()> largestSingle;
    /// For the geometric questions: how distance is measured, and k', the number of centres to answer with.
    Metric metric = Metric::L2;
    std::size_t centers = 1;
    SketchSettings sketch;
    /// Items that hold a place whatever they are worth, and those that may hold none; both ascending.
    std::vector<HeldItem> kept;
    std::vector<ItemId> rejected;
    /// Whether an item counts by its weight.
    bool weighsItems = false;
    /// The last item, if the stream's length is known and nothing is forgotten.
    std::optional<ItemId> lastOfAll;

    bool isKept(ItemId item) const { return std::ranges::binary_search(kept, item, {}, &Item::id); }
    bool isRejected(ItemId item) const { return std::ranges::binary_search(rejected, item); }
    /// Whether an algorithm may choose it.
    bool isOpen(ItemId item) const { return !isKept(item) && !isRejected(item); }
    bool isSteered() const { return !kept.empty() || !rejected.empty(); }

    /// Under the sampled objective.
    SetPtr emptySet() const { return objective->emptySet(samples); }
    /// Under f itself, for algorithms that take every item to count.
    SetPtr emptyPlainSet() const { return objective->emptySet(1); }
};

/// The mask of an item in a plain set.
inline const SampleMask& plainMask() {
    static const SampleMask mask = SampleMask::all(1);
    return mask;
}

inline SetPtr withAll(SetPtr plainSet, std::span<const HeldItem> items) {
    for (const HeldItem& item : items) plainSet = plainSet->with(item, plainMask());
    return plainSet;
}

} // namespace riffle
