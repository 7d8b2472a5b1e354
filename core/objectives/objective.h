#pragma once

#include "core/objectives/candidate_set.h"

namespace riffle {

/// An item that counts with this probability, independently of the others.
struct UncertainItem {
    HeldItem item;
    double chance = 1;
};

/// A monotone submodular function f with f(empty) = 0. Immutable.
class Objective {
public:
    /// Up to this many uncertain items, an expectation runs over all subsets.
    static constexpr std::size_t kExactItems = 12;
    static constexpr std::size_t kFreshSamples = 256;

    virtual ~Objective() = default;

    virtual SetPtr emptySet(std::size_t samples) const = 0;
    /// The largest value of a single item, if it does not depend on the data.
    virtual std::optional<double> largestSingle() const { return std::nullopt; }

    /// E[f(S)]. Unless overridden: exact up to kExactItems, else the mean of kFreshSamples samples that are
    /// independent of the lifetimes on which the items were chosen.
    virtual double expected(std::span<const UncertainItem> items, std::uint64_t seed) const;
};

/// The set of these items, each with the mask that it has at `now`. Items dead in every sample are left out.
SetPtr setAt(SetPtr empty, std::span<const HeldItem> items, Moment now);

} // namespace riffle
