#pragma once

#include "experiment.h"
#include "objective.h"
#include "stream.h"

namespace riffle {

/// An experiment's objective, with every default settled by the data.
struct ObjectiveChoice {
    /// Throws UsageError or DataError if the data has nothing for it to measure.
    ObjectiveChoice(const Experiment& experiment, const Dataset& data);

    ObjectiveKind kind;
    Space space;
    /// Only for log-det and facility location.
    std::optional<Similarity> similarity;
    /// Of use only to the RBF similarity.
    double lengthScale;
};

std::shared_ptr<const Objective> makeObjective(const ObjectiveChoice& choice, const Experiment& experiment,
                                               const Stream& stream);

/// The experiment's rows in its FeatureSpace. They are `known`'s own, if that has the same data and space.
/// Throws UsageError or DataError.
std::shared_ptr<const RowVectors> rowVectorsFor(const Experiment& experiment, const Dataset& data,
                                                const Stream* known, const Progress& progress);

/// Twice the root-mean-square distance between items. At that scale any one item serves nearly all, so
/// facility location takes half the median distance between items that differ.
double usualLengthScale(const Dataset& data, ObjectiveKind kind = ObjectiveKind::LogDet);
/// Replaces Experiment::logDetScaleForFacility by the length scale that it stands for.
void settleFormat1Scale(Experiment& experiment, const Dataset& data);
/// `count` distinct items drawn uniformly from the whole file or the warm-up, or all if there are no more.
/// Ascending.
std::vector<ItemId> sampleOfFile(const Dataset& data, std::size_t count, std::uint64_t seed);

} // namespace riffle
