#pragma once

#include "objective.h"

namespace riffle {

/// f(S) = the number of distinct tags in S.
class Coverage final : public Objective {
public:
    SetPtr emptySet(std::size_t samples) const override;
    /// Exact at any size: the sum over tags of the chance that some item holding the tag counts.
    double expected(std::span<const UncertainItem> items, std::uint64_t seed) const override;
};

/// For each tag of the items, ascending, the chance that at least one item holding it counts.
std::vector<std::pair<TagId, double>> tagChances(std::span<const UncertainItem> items);

} // namespace riffle
