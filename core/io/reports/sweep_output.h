#pragma once

#include "core/io/safe_file.h"
#include "core/replay/sweep/sweep_results.h"

// A sweep's table, the same from the window and the command line. Runs that have not ended are left out.
namespace riffle {

/// The means over the seeds, for a person to read.
std::string sweepAsText(const SweepResults& results, Measure cost);
/// A row for each algorithm of each run.
void writeSweepCsv(const ByteSink& sink, const SweepResults& results);
/// Scripts depend on these fields: add to them, but rename or remove none.
std::string sweepAsJson(const SweepResults& results, Measure cost);

} // namespace riffle
