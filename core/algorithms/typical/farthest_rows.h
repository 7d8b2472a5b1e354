#pragma once

#include "core/data/features/point_block.h"
#include "core/data/ids.h"

#include <functional>
#include <limits>

namespace riffle {

struct FarRow {
    ItemId item = 0;
    /// To the nearest anchor or earlier pick.
    float distance = std::numeric_limits<float>::infinity();
};

struct FarthestTask {
    std::function<RowVector(ItemId)> vectorOf;
    /// The rows to keep away from. An anchor that is also a candidate is not measured against itself.
    std::vector<ItemId> anchors;
    /// Each with its distance to the first `anchorsKnown` anchors.
    std::vector<FarRow> candidates;
    std::size_t anchorsKnown = 0;
    std::size_t count = 0;
    /// If set, a factor on each candidate's distances.
    std::function<float(ItemId)> weightOf;
};

/// Farthest-first (Gonzalez, 1985), continued from the anchors. It stops early once every candidate equals an
/// anchor or a pick. A candidate is measured only until it cannot be the farthest. Adds the distances that it
/// measures to `calls`.
std::vector<FarRow> farthestRows(FarthestTask task, std::uint64_t& calls);

} // namespace riffle
