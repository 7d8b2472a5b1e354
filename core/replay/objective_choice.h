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
    /// None for coverage.
    std::optional<Similarity> similarity;
    /// Of use only to the RBF similarity.
    double lengthScale;
};

std::shared_ptr<const Objective> makeObjective(const ObjectiveChoice& choice, const Experiment& experiment,
                                               const Stream& stream);

/// Twice the root-mean-square distance between items.
double usualLengthScale(const Dataset& data);
/// `count` distinct items drawn uniformly from the whole file or the warm-up, or all if there are no more.
/// Ascending.
std::vector<ItemId> sampleOfFile(const Dataset& data, std::size_t count, std::uint64_t seed);

} // namespace riffle
