#pragma once

#include "core/objectives/exemplar/exemplar.h"
#include "core/questions/problem_instance.h"

// The yardstick for typical and unusual rows. Unlike the other objectives, it is measured on the rows that
// are alive at the step.
namespace riffle {

/// Live items, each weighted by its chance to count.
struct WeightedItems {
    /// Ascending.
    std::vector<ItemId> items;
    std::vector<float> weights;
};

/// Up to 1,000 live items to score a summary on. They have the highest sampling keys, where algorithms and
/// the baseline take the lowest; so if 250 more are alive than a sample holds, none of them was chosen from.
WeightedItems testItems(const ProblemInstance& instance, Position position);
ExemplarClients clientsOf(const ProblemInstance& instance, const WeightedItems& items);
/// The ordinary rows that unusual ones are measured from: a few of the test items.
std::vector<ItemId> ordinaryItems(const ProblemInstance& instance, Position position);

/// Under the instance's objective, exemplar or outlier. An item counts in full until it has ended in every
/// sample.
double rowsValue(const ProblemInstance& instance, std::span<const ItemId> items, Position position);

/// For typical rows, Greedy on a sample of the usual size; for unusual ones, farthest-first over
/// all live items. Sets `stored` to the items chosen from. Throws Cancelled.
Answer rowsBaseline(const ProblemInstance& instance, Position position, const std::stop_token& stop,
                    std::size_t& stored);

} // namespace riffle
