#pragma once

#include "core/browse/presentation.h"
#include "core/data/layout/projection.h"
#include "core/experiment/plan.h"

// From an Experiment to what runs. The window and the command line both go this way.
namespace riffle {

Table readSource(const Experiment& experiment, const Progress& progress);
bool readsSameTable(const Experiment& a, const Experiment& b);
/// Of the rows that pass the filters. `previous` itself, if it is of those rows and has these roles.
DatasetPtr datasetFor(const Experiment& experiment, const std::shared_ptr<const Table>& source,
                      const DatasetPtr& previous, const Progress& progress, const Plan* earlier = nullptr);

/// Reads the experiment's data and gives its columns their roles. Takes over from `previous` what has not
/// changed.
DatasetPtr loadDataset(const Experiment& experiment, const Plan* previous = nullptr,
                       const Progress& progress = {});

class Feed;

/// Waits for the warm-up of an experiment whose source is live.
std::shared_ptr<Feed> openFeed(const Experiment& experiment, const Progress& progress = {},
                               bool waitsForFilters = true);

/// A plan, and where to draw its items.
struct Loaded {
    PlanPtr plan;
    std::shared_ptr<const Projection> projection;
    /// Null but for live input. Only the thread that replays may use it.
    std::shared_ptr<Feed> feed;
};

Loaded withProjection(const PlanPtr& plan, const Loaded& previous, const Progress& progress,
                      std::optional<Layout> layout = {});
Loaded load(const Experiment& experiment, const Loaded& previous = {}, const Progress& progress = {},
            std::optional<Layout> layout = {});
/// The same experiment on the newest dataset of its feed, if it has one.
Loaded caughtUp(const Loaded& loaded);

} // namespace riffle
