#pragma once

#include "core/base/progress.h"

namespace riffle {

/// Calls `work(from, to)` for stretches that make up 0 to `count`, on all cores if there are several
/// stretches. Only the calling thread reports progress. Passes on what either throws.
void inParallel(std::size_t count, const Progress& progress,
                const std::function<void(std::size_t from, std::size_t to)>& work,
                std::size_t stretch = 4'096);

} // namespace riffle
