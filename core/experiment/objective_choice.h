#pragma once

#include "core/experiment/experiment.h"
#include "core/objectives/objective.h"
#include "core/stream/stream.h"

namespace riffle {

/// Throws UsageError or DataError if the data has nothing for the objective to measure.
ObjectiveChoice objectiveChoiceOf(const Experiment& experiment, const Dataset& data);

/// The experiment under another objective. Algorithms that cannot serve it go, and one that is made for it
/// joins or replaces the usual one.
Experiment withObjective(Experiment experiment, const ObjectiveEntry* objective);

/// The columns in which typical and unusual rows are compared. Throws UsageError or DataError.
std::vector<std::size_t> alikeColumnsFor(const Experiment& experiment, const Dataset& data);
/// The experiment's rows in its FeatureSpace. They are `known`'s own, if that has the same data and space.
/// Throws UsageError or DataError.
std::shared_ptr<const RowVectors> rowVectorsFor(const Experiment& experiment, const Dataset& data,
                                                const Stream* known, const Progress& progress);

/// Replaces Experiment::logDetScaleForFacility by the length scale that it stands for.
void settleFormat1Scale(Experiment& experiment, const Dataset& data);
} // namespace riffle
