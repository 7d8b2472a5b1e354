#pragma once

#include "plan.h"

// One yardstick for all: a summary is worth its sampled value at the masks that its items have at that step.
namespace riffle {

double valueAt(const Plan& plan, std::span<const ItemId> items, Step step);

/// The items with their chances to count at that step.
std::vector<UncertainItem> uncertainAt(const Plan& plan, std::span<const ItemId> items, Step step);

/// The true expectation. A set chosen on the samples looks a little better on them than this.
double expectedAt(const Plan& plan, std::span<const ItemId> items, Step step);

/// value / baseline; 1 when there was nothing to be had.
inline double shareOfBaseline(double value, double baseline) {
    return baseline > 0 ? value / baseline : 1;
}

} // namespace riffle
