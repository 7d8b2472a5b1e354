#pragma once

#include "core/base/progress.h"
#include "core/replay/frame.h"
#include "core/stream/trace.h"

#include <string>
#include <vector>

namespace riffle {

class Follower;
struct Plan;

/// What one step did to an algorithm's answer, and the decisions behind it, for one sentence under the stage.
struct Narration {
    std::size_t entrant = 0;
    Step step = 0;
    /// The items that came into the answer, and those that went out; ascending.
    std::vector<ItemId> joined;
    std::vector<ItemId> left;
    /// Whether the algorithm holds the step's own item.
    bool storesNewest = false;
    /// The decisions as the item arrived, and then as the answer was asked for.
    std::vector<Ruling> onArrival;
    std::vector<Ruling> onQuery;
    /// See Scene::event.
    std::string event;
    bool operator==(const Narration&) const = default;
};

/// How many steps back it is worth looking for a change of that entrant's answer.
Step narrationSpan(const Plan& plan, std::size_t entrant);

/// Tells of a late step up to `last` at which the answer changed, or else of `last` itself. The follower must
/// be before that step.
Narration narrate(Follower follower, const InspectedAlgorithm& inspection, Step last,
                  const Progress& progress = {});

} // namespace riffle
