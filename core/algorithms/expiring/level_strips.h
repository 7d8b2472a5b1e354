#pragma once

#include "core/algorithms/expiring/level_counter.h"
#include "core/algorithms/problem.h"

namespace riffle {

/// A counter's levels, highest first, with the pairs of its latest compaction.
Strips levelStrips(const LevelCounter& counter, const Problem& problem, Moment now, std::string title);

} // namespace riffle
