#pragma once

#include "core/base/progress.h"
#include "core/browse/periods.h"

#include <string>
#include <vector>

namespace riffle {

struct Plan;

/// Rows of the later period that are like each other, and like nothing in the earlier one.
struct NewRows {
    /// The most characteristic first.
    std::vector<ItemId> items;
    /// The new words or tags that they share; empty if they were found by distance.
    std::vector<std::string> terms;
    /// Too few to tell from the odd row that any stream brings.
    bool mayBeChance = false;
};

/// The largest first. Were the rows of both periods shuffled, any but those that may be chance would turn up
/// about once in a few hundred times. Throws Cancelled.
std::vector<NewRows> newRowsOf(const Plan& plan, const Periods& periods, const Progress& progress);

} // namespace riffle
