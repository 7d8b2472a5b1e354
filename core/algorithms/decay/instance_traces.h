#pragma once

#include "core/algorithms/decay/instances.h"

// The decisions that PDCIT and PDCIT+ share.
namespace riffle {

/// Names an instance by the label of its bar: instance “in 5 items”.
std::string instanceName(Moment until, Moment now, const Timescale& timescale);

/// Under `expire`, before the first `past` instances are dropped.
void tracePastInstances(Tracer tracer, std::span<const Instance> instances, std::size_t past);
/// Under `lives`.
void traceLifetimes(Tracer tracer, const Item& item, const Timescale& timescale);
/// Under `feed`: the item's fate over all instances.
void traceReach(Tracer tracer, ItemId item, const LastFeed& last, std::size_t instances);
/// Under `answer`.
void traceFirstInstance(Tracer tracer, const Instance& first, Moment now, const Timescale& timescale);

} // namespace riffle
