#pragma once

#include "core/data/layout/projection.h"
#include "core/data/live/row_selector.h"
#include "core/experiment/plan.h"

namespace riffle {

// An experiment's filters, applied to tables; and new ones, made from what is on screen.

/// What the experiment's filters leave of the table, which may itself be filtered. Tables on the way to
/// `known` are used again, and so are the vectors of an `earlier` plan. Throws UsageError if no row is left,
/// or if a filter does not suit the rows.
std::shared_ptr<const Table> filteredTable(const Experiment& experiment,
                                           const std::shared_ptr<const Table>& table,
                                           const std::shared_ptr<const Table>& known,
                                           const Progress& progress, const Plan* earlier = nullptr);

/// The same for live input. The experiment and the progress must outlive the Feed's constructor.
RowSelector rowSelectorFor(const Experiment& experiment, bool waits, const Progress& progress);

/// The plan's experiment, narrowed to the rows nearest to one of its cards, or with those hidden. Its roles
/// and compared columns are no longer guessed, so that they hold at every depth.
Experiment withGroupFilter(const Plan& plan, std::vector<ItemId> cards, ItemId card, const std::string& name,
                           bool hides);

/// The same for the rows that the projection draws within the corners, which are on its axes.
Experiment withLassoFilter(const Plan& plan, const Projection& projection, std::vector<Spot> corners);

} // namespace riffle
