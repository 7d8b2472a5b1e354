#pragma once

#include "core/data/dataset.h"

namespace riffle {

/// One knapsack: the summary's costs may add up to `limit` at most.
struct Budget {
    /// A column's own measure is its number, the count of its tags, or the characters of its text.
    enum class Measure { Own, Words };

    std::string column;
    Measure measure = Measure::Own;
    double limit = 1;

    bool operator==(const Budget&) const = default;
};

/// "price=100", "words(title)=50". Throws UsageError.
Budget parseBudget(std::string_view text);
/// "price", "characters of title"
std::string budgetName(const Budget& budget, const Table& table);
/// A row's cost in the budget's own unit; NaN where missing.
double rawCost(const Column& column, Budget::Measure measure, std::size_t row);

/// A knapsack as the algorithms are told of it.
struct Knapsack {
    std::string name;
    double limit = 1;
};

/// Every item's costs, each as a share of its knapsack. A limit on the count is one more knapsack, the last.
class Costs {
public:
    static constexpr std::size_t kMostBudgets = 8;
    /// Where an algorithm divides by a cost it takes at least this, as a free item would be worth infinitely
    /// much.
    static constexpr double kFloor = 1e-6;
    /// Ten costs of 0.1 must fit.
    static constexpr double kFull = 1 + 1e-9;

    /// No knapsack at all.
    Costs() = default;
    /// Throws UsageError, or DataError for a cost that is negative or missing.
    Costs(const Dataset& data, std::span<const Budget> budgets, std::optional<std::size_t> count);

    const std::vector<Knapsack>& knapsacks() const { return m_knapsacks; }
    /// An item's costs, by its slot in the dataset.
    std::span<const double> of(std::size_t slot) const {
        return std::span(m_shares).subspan(slot * m_stride, m_knapsacks.size());
    }
    const std::vector<std::string>& warnings() const { return m_warnings; }

private:
    void fill(const Dataset& data, const Budget& budget);

    std::vector<Knapsack> m_knapsacks;
    std::vector<double> m_shares;
    /// 0 when all items cost the same.
    std::size_t m_stride = 0;
    std::vector<std::string> m_warnings;
};

} // namespace riffle
