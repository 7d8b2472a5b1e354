#pragma once

#include "core/base/progress.h"
#include "core/data/table/table.h"

#include <cstdint>

// Made-up streams with drift. A longer stream begins with the shorter one of the same seed.
namespace riffle {

/// Five Gaussian clusters (deviation 3) that wander over a 100 x 100 field. Columns: x, y, cluster.
Table driftingClusters(std::size_t rows, std::uint64_t seed, const Progress& progress = {});

/// Tag sets from twelve topics that come into fashion and go again. Columns: tags, topic.
Table driftingTopics(std::size_t rows, std::uint64_t seed, const Progress& progress = {});

} // namespace riffle
