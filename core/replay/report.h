#pragma once

#include "frame.h"
#include "plan.h"

namespace riffle {

/// A whole replay, for those who want its result and not its course.
struct Report {
    Position position;
    /// One for each of the plan's entrants.
    std::vector<Standing> results;
    /// One for each of their questions, unless the baseline is off.
    std::map<Question, Standing> baselines;
    /// See raceHints.
    std::vector<std::string> hints;

    /// Null if the baseline is off.
    const Standing* baseline(Question question = Question::Summary) const;
};

/// Replays to `position`, or to the end if that is sooner, with the baselines on a second thread.
Report runTo(const std::shared_ptr<const Plan>& plan, Position position, const Progress& progress = {});

} // namespace riffle
