#pragma once

#include "algorithm.h"

// What samplers that keep plain slots have in common.
namespace riffle {

Footprint footprintOfSlots(std::vector<ItemId> held);

/// The age of each slot's item, and whether the item of step `seen` was kept, as it was with `chance`.
Scene describeSlots(std::span<const ItemId> held, Step seen, double chance);

} // namespace riffle
