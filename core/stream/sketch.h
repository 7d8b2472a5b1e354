#pragma once

#include "core/stream/algorithm.h"

#include <functional>

namespace riffle {

/// An estimate, and where the truth lies: surely, or with a chance of about 99%.
struct Figure {
    double value = 0;
    Bracket truth;
    bool operator==(const Figure&) const = default;
};

/// An item that a sampler holds, with what has been seen to follow it. See PickTracker.
struct Pick {
    ItemId item = 0;
    /// Which of the sampler's independent copies, or slots, took it.
    std::uint32_t copy = 0;
    /// The item's key, or its edge packed.
    std::uint64_t subject = 0;
    std::uint32_t seen = 0;

    bool operator==(const Pick&) const = default;
};

struct Sample {
    struct Term {
        Pick pick;
        double weight = 0;
        /// Terms of one group come of one copy, and follow each other.
        std::uint32_t group = 0;
    };

    /// The sample proper. With replacement, an item may be there more than once.
    std::vector<Pick> picks;
    /// For any h, the sum of weight * h(pick) estimates the sum of h over the active items without bias, and
    /// `groups` times that of one group does too. Only from a uniform sampler that is watching.
    std::vector<Term> terms;
    std::uint32_t groups = 0;
    /// It holds every active item, once.
    bool complete = false;
    bool withReplacement = false;
};

/// What a sketch can tell of the items that are active at some moment.
struct Evidence {
    /// The count of the active items; from a weighted sampler, their total weight.
    Figure count;
    std::optional<Sample> sample;
    /// Of the active items with a key. Good for as long as the sketch lives unchanged.
    std::function<Figure(Key)> frequency;
    /// How far under a heavy share, as a share of the count, a key's `frequency` must be not to be listed.
    double frequencySlack = 0;
    /// The most items that a key outside the sample can have, where the sketch knows.
    double mostOfUnlisted = 0;
    /// From a sketch that is built for just the statistic that is asked.
    std::optional<Figure> statistic;

    /// The sample's items, each once, in its order.
    std::vector<ItemId> items() const;
};

/// The true load on a sketch, which it does not know.
struct ActiveCounts {
    std::size_t active = 0;
    /// The most that are ever active at once.
    std::size_t peak = 0;
};

/// A sampler or a counter: an algorithm whose state stands for all active items. Its answer is its sample.
class Sketch : public Algorithm {
public:
    /// What is left at that moment if nothing more arrives. Throws UsageError for one in the past.
    Evidence evidence(Moment at) const;
    Answer answer() const override { return {evidence(now()).items()}; }

    /// Entries held, with an item counted as often as it is held.
    virtual std::size_t entries() const = 0;
    /// What they never pass under that load, or pass only with a chance of 1%. None if there is no such
    /// promise.
    virtual std::optional<double> entryBound(const ActiveCounts& counts) const = 0;
    /// An active item's chance to be drawn, up to a common factor. The newest has age 0.
    virtual double promisedShare(const Item& /*item*/, Step /*age*/) const { return 1; }

private:
    virtual Evidence evidenceAt(Moment at) const = 0;
};

} // namespace riffle
