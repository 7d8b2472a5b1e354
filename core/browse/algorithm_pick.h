#pragma once

#include "core/experiment/experiment.h"

namespace riffle {

/// The algorithm for someone who wants a summary and not a race.
struct AlgorithmPick {
    AlgorithmChoice choice;
    /// Completes "chosen because ...".
    std::string reason;
};

AlgorithmPick pickAlgorithm(const Experiment& experiment);
/// The experiment with that algorithm alone, and the baseline to measure it by.
Experiment withPickedAlgorithm(Experiment experiment);
/// As withPickedAlgorithm, for typical rows unless there are budgets to keep.
Experiment forBrowsing(Experiment experiment);
/// As forBrowsing, with nothing forgotten.
Experiment forBrowsingWhole(Experiment experiment);

} // namespace riffle
