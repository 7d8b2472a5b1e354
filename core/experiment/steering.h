#pragma once

#include "core/experiment/experiment.h"
#include "core/questions/problem_instance.h"

namespace riffle {

/// Gives the instance's problem the experiment's kept and rejected rows and its weights. Rows that a filter
/// has left out are passed over. Throws UsageError for wishes that cannot be met.
void steer(ProblemInstance& instance, const Experiment& experiment);

/// By a row's number in the source. None for a row that was skipped or filtered out, or that live input does
/// not hold.
std::optional<ItemId> itemOfRow(const Dataset& data, std::size_t rowNumber);

/// The filters, kept and rejected rows and weights in words, one a line.
std::vector<std::string> describeSteering(const Experiment& experiment, const Dataset& data);

/// How many rows there were before the first filter, and after each. Empty for live input.
std::vector<std::size_t> rowsAlongFilters(const Dataset& data);

} // namespace riffle
