#pragma once

#include "core/replay/report.h"

namespace riffle {

class Feed;

struct ReportTimes {
    /// After each so many items, as well as at the end.
    std::optional<Step> every;
    /// Stop here, if the stream goes on that long.
    std::optional<Step> last;
    /// Once it is true, the run ends with a report of where it stands.
    std::function<bool()> isStopped = [] { return false; };
};

/// Replays item by item and reports on the way, going on with the feed's rows if there is one. A fault in the
/// feed is thrown as a DataError, after the report on all rows before it.
void runPeriodically(PlanPtr plan, Feed* feed, const ReportTimes& times,
                     const std::function<void(const PlanPtr&, const Report&)>& onReport);

} // namespace riffle
