#pragma once

#include "core/stream/sketch.h"

// What the samplers that keep the smallest random keys have in common.
namespace riffle {

struct KeyedPick {
    Pick pick;
    Moment end = 0;
    double key = 0;

    /// Of equal keys the older item's counts as the smaller.
    std::pair<double, ItemId> rank() const { return {key, pick.item}; }
};

/// The rate of a Poisson process whose n-th event came at `reach`. Unbiased from n = 2, and its relative
/// deviation is 1/sqrt(n-2).
Figure rateFrom(std::size_t n, double reach);

/// What a sum of independent coins with that mean stays under, with a chance of 99%, in all of so many steps.
double likelyMost(double mean, std::uint64_t steps);

} // namespace riffle
