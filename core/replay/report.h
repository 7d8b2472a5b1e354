#pragma once

#include "frame.h"
#include "plan.h"

namespace riffle {

/// A whole replay, for those who want its result and not its course.
struct Report {

    Step step = 0;
    /// One for each of the plan's entrants.
    std::vector<Standing> results;
    std::optional<Standing> baseline;
    /// See raceHints.
    std::vector<std::string> hints;
};

/// Replays to `step`, or to the end if that is sooner, with the baseline on a second thread.
Report runTo(const std::shared_ptr<const Plan>& plan, Step step);

} // namespace riffle
