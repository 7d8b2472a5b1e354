#pragma once

#include "core/algorithms/catalog.h"

#include <memory>

namespace riffle {

/// What is left to choose beside the kept items: fewer places, and gains given those items. It has one place
/// even if none is left.
Problem problemBesideKept(const Problem& problem);

/// The kept items that have arrived by that step, and then as many of the others as there are places left.
std::vector<ItemId> withKept(const Problem& problem, Step step, std::span<const ItemId> others);

/// The entry's algorithm. Where items are kept or rejected, it solves problemBesideKept and is never
/// offered those; a sampler sees them, and they are taken from its sample.
std::unique_ptr<Algorithm> makeAlgorithm(const CatalogEntry& entry, const Problem& problem,
                                         const Parameters& parameters);

} // namespace riffle
