#pragma once

#include "core/stream/sketch.h"

// For the lists of items that samplers hold.

namespace riffle {

/// In their order, with any repeats.
std::vector<ItemId> itemsOfPicks(std::span<const Pick> picks);
/// Ascending, each once.
std::vector<ItemId> distinctItems(std::vector<ItemId> items);
/// Makes each pick a group of one term, which stands for an equal part of `count`. The count must be
/// independent of which items were picked.
void weighPicksEvenly(Sample& sample, double count);

} // namespace riffle
