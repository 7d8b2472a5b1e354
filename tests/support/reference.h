#pragma once

#include "core/experiment/plan.h"

// The definitions, written plainly and sharing no code with the objectives and algorithms that they check.
namespace riffle::testing {

using Items = std::vector<ItemId>;

/// f(S), from the union of tags or a whole determinant.
double plainValue(const Plan& plan, const Items& items);
/// F(S), counting the items that are alive at `now` in each sample.
double plainSampledValue(const Plan& plan, const Items& items, Moment now);
/// E[f(S)] over all subsets.
double plainExpectation(const Plan& plan, const Items& items, const std::vector<double>& chances);

/// Every gain computed in every round; ties go to the earliest item.
Items plainGreedy(const Plan& plan, Step step);
/// Calls `visit` with every subset of the first `items` items that has at most `most` members.
void forEachSubset(Step items, std::size_t most, const std::function<void(const Items&)>& visit);
/// For budgets on columns of numbers.
bool withinBudgets(const Plan& plan, const Items& items);
/// The best sampled value of at most k items, within the budgets, at that step.
double bruteForceOptimum(const Plan& plan, Step step);

} // namespace riffle::testing
