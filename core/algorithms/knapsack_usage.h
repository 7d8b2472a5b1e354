#pragma once

#include "core/stream/costs.h"
#include "core/stream/item.h"

#include <array>

namespace riffle {

/// How much of each knapsack a set has used.
class KnapsackUsage {
public:
    bool fits(std::span<const double> costs) const {
        for (std::size_t i = 0; i < costs.size(); ++i)
            if (m_used[i] + costs[i] > Costs::kFull) return false;
        return true;
    }
    void add(std::span<const double> costs) {
        for (std::size_t i = 0; i < costs.size(); ++i) m_used[i] += costs[i];
    }

private:
    std::array<double, Costs::kMostBudgets + 1> m_used{};
};

/// Fit to divide by.
inline double highestCost(const Item& item) {
    return std::max(*std::max_element(item.costs.begin(), item.costs.end()), Costs::kFloor);
}

inline double lowestCost(const Item& item) {
    return std::max(*std::min_element(item.costs.begin(), item.costs.end()), Costs::kFloor);
}

} // namespace riffle
