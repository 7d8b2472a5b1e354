#pragma once

#include "core/experiment/plan.h"
#include "core/replay/frame.h"

namespace riffle {

/// A whole replay, for those who want its result and not its course.
struct Report {
    Position position;
    /// One for each of the plan's entrants.
    std::vector<AlgorithmResult> results;
    /// One for each of their questions, unless the baseline is off.
    std::map<const Question*, AlgorithmResult> baselines;
    /// See raceHints.
    std::vector<std::string> hints;

    /// Null if the baseline is off.
    const AlgorithmResult* baseline(const Question* question = summaryQuestion()) const {
        return baselines.contains(question) ? &baselines.at(question) : nullptr;
    }
};

/// Replays to `position`, or to the end if that is sooner, with the baselines on a second thread.
Report runTo(const PlanPtr& plan, Position position, const Progress& progress = {});

} // namespace riffle
