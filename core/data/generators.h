#pragma once

#include "core/base/progress.h"
#include "core/data/table/table.h"

#include <cstdint>

// Made-up streams. A longer stream begins with the shorter one of the same seed.
namespace riffle {

/// Five Gaussian clusters (deviation 3) that wander over a 100 x 100 field. Columns: x, y, cluster.
Table driftingClusters(std::size_t rows, std::uint64_t seed, const Progress& progress = {});

/// Tag sets from twelve topics that come into fashion and go again. Columns: tags, topic.
Table driftingTopics(std::size_t rows, std::uint64_t seed, const Progress& progress = {});

/// Visits to 20,000 pages, the n-th of which gets about 1/n of the first one's. Column: page.
Table pageVisits(std::size_t rows, std::uint64_t seed, const Progress& progress = {});

/// Each person in turn lists their friends, who are among the twenty nearest by number. Columns: person,
/// friend.
Table friendLists(std::size_t rows, std::uint64_t seed, const Progress& progress = {});

} // namespace riffle
