#pragma once

#include "core/replay/replay.h"

// Asks an algorithm's own trace, on a copy of it, so the replay itself is never traced.
namespace riffle {

/// The decisions on the newest item, and then those of the answer.
Explanation explainStep(const Replay& replay, std::size_t entrant, const Progress& progress = {});
/// Why an item that has arrived is in the answer, or is not.
Explanation explainItem(const Replay& replay, std::size_t entrant, ItemId item,
                        const Progress& progress = {});

/// The next step at which an algorithm reports the event, if there is one.
std::optional<Step> findEvent(const Replay& replay, std::size_t entrant, Event event,
                              const Progress& progress = {});
/// All such steps of a file, ascending.
std::vector<Step> stepsOfEvent(const PlanPtr& plan, std::size_t entrant, Event event,
                               const Progress& progress = {});

} // namespace riffle
