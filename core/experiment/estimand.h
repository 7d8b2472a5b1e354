#pragma once

#include "core/estimators/estimator.h"
#include "core/experiment/experiment.h"
#include "core/questions/question.h"

namespace riffle {

/// Also fills in the problem's sketch settings. Throws UsageError.
Estimand estimandOf(const Experiment& experiment, const Stream& stream, const StreamStats& stats,
                    Problem& problem);

/// The one that it names, or else the usual one of its first sketch that can only estimate; or null.
const EstimatorEntry* estimatorOf(const Experiment& experiment);
/// Throws a UsageError if the data cannot give what its estimate needs.
AttributeNeeds attributeNeedsOf(const Experiment& experiment, const Dataset& data);
} // namespace riffle
