#pragma once

#include "plan.h"
#include "projection.h"

// From an Experiment to what runs. The window and the command line both go this way.
namespace riffle {

/// Reads the experiment's data and gives its columns their roles. Takes over from `previous` what has not
/// changed.
std::shared_ptr<const Dataset> loadDataset(const Experiment& experiment, const Plan* previous = nullptr,
                                           const Progress& progress = {});

/// A plan, and where to draw its items.
struct Loaded {
    std::shared_ptr<const Plan> plan;
    std::shared_ptr<const Projection> projection;
};

Loaded load(const Experiment& experiment, const Loaded& previous = {}, const Progress& progress = {});

} // namespace riffle
