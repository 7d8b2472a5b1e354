#pragma once

#include "level_counter.h"
#include "problem.h"

namespace riffle {

/// A counter's levels, highest first, with the pairs of its latest compaction.
Strips levelStrips(const LevelCounter& counter, const Problem& problem, Moment now, std::string title);

} // namespace riffle
