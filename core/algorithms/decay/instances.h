#pragma once

#include "core/algorithms/decay/threshold_ladder.h"

// What PNDCIT, PDCIT and PDCIT+ share beyond the ladder: the instance, and how instances are described.
namespace riffle {

/// A PNDCIT instance for the stretch that ends at `until`. It is fed each item with the samples in which the
/// item lives at least that long, and is dropped when that moment comes.
struct Instance {
    Moment until = 0;
    LadderPtr ladder;
    /// PDCIT+ only: how far the value may fall short because this was copied from a later instance, and how
    /// far the instances removed just before this one may have exceeded it.
    double doubt = 0;
    double gap = 0;

    double value() const { return ladder->value; }
};

/// What the newest item did.
struct LastFeed {
    /// The newest item's number, from 1; 0 before the first.
    Step seen = 0;
    std::size_t fed = 0;
    std::size_t joined = 0;
    /// Instances found redundant, without their ladders.
    std::vector<std::pair<Moment, double>> removed;
};

struct SampleDeath {
    Moment moment = 0;
    std::size_t sample = 0;
};

/// The item's deaths after `now`, each put no later than `latest`, ascending. Valid until this thread's next
/// call.
std::span<const SampleDeath> deathsInOrder(const Item& item, Moment now, Moment latest);

SetFootprint footprintOf(std::span<const Instance> instances);

/// Drops those whose moment has come.
void dropPastInstances(std::vector<Instance>& instances, Moment now, Tracer tracer);

/// "now", "in 5 items", "for ever". On the item clock an instance stands for the last step before its end.
std::string aheadLabel(Moment until, Moment now, const Timescale& timescale);

Ladder describeLadder(const ThresholdLadder& ladder, std::size_t k, std::string title);

/// The values of the instances, and the ladder of the one in focus.
Scene describeInstances(std::span<const Instance> instances, const LastFeed& last, const Problem& problem,
                        Moment now, const Focus& focus);

} // namespace riffle
