#pragma once

#include "estimator.h"
#include "experiment.h"

namespace riffle {

/// What an experiment estimates, with every default settled.
struct Estimand {
    /// Fills in what the problem tells sketches of it. Throws UsageError.
    Estimand(const Experiment& experiment, const Stream& stream, const Foresight& foresight,
             Problem& problem);

    const EstimatorEntry* entry;
    Parameters parameters;
    std::shared_ptr<const Estimator> estimator;
    Box region;
    std::size_t peakActive;
};

/// The one that it names, or else the usual one of its first sketch that can only estimate; or null.
const EstimatorEntry* estimatorOf(const Experiment& experiment);
/// Throws a UsageError if the data cannot give what its estimate needs.
FactNeeds factNeedsOf(const Experiment& experiment, const Dataset& data);
/// Whether items expire while none arrives.
bool canLookAhead(const Stream& stream);

} // namespace riffle
