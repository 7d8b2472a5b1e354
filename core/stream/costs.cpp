#include "core/stream/costs.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"

#include <fmt/format.h>

#include <algorithm>

namespace riffle {

Budget parseBudget(std::string_view text) {
    const std::size_t equals = text.rfind('=');
    const auto limit =
        equals == std::string_view::npos ? std::nullopt : parseNumber(trimmed(text.substr(equals + 1)));
    if (!limit) throw UsageError("{} is not a budget. Write COL=LIMIT or words(COL)=LIMIT.", inQuotes(text));
    const std::string_view column = trimmed(text.substr(0, equals));
    constexpr std::string_view words = "words(";
    if (!column.starts_with(words) || !column.ends_with(')'))
        return {std::string(column), Budget::Measure::Own, *limit};
    return {std::string(column.substr(words.size(), column.size() - words.size() - 1)),
            Budget::Measure::Words, *limit};
}

std::string budgetName(const Budget& budget, const Table& table) {
    const Column& column = table.columns[table.indexOf(budget.column)];
    if (budget.measure == Budget::Measure::Words) return "words of " + column.name;
    if (column.isNumeric()) return column.name;
    return (column.type == ColumnType::Tags ? "count of " : "characters of ") + column.name;
}

double rawCost(const Column& column, Budget::Measure measure, std::size_t row) {
    if (measure == Budget::Measure::Own && column.isNumeric()) return column.numbers[row];
    const std::string cell = column.text(row);
    if (measure == Budget::Measure::Words) return splitTags(cell, TagStyle::Spaces).size();
    return column.type == ColumnType::Tags ? splitTags(cell, column.tagStyle).size() : characterCount(cell);
}

Costs::Costs(const Dataset& data, std::span<const Budget> budgets, std::optional<std::size_t> count) {
    if (budgets.size() > kMostBudgets)
        throw UsageError("An experiment has at most {} budgets.", kMostBudgets);
    if (!budgets.empty()) m_stride = budgets.size() + (count ? 1 : 0);
    m_shares.assign(std::max<std::size_t>(1, m_stride * data.items().count()), 1.0 / count.value_or(1));
    for (const Budget& budget : budgets) fill(data, budget);
    if (count) m_knapsacks.push_back({"items", double(*count)});
}

void Costs::fill(const Dataset& data, const Budget& budget) {
    const Table& table = data.table();
    const Column& column = table.columns[table.indexOf(budget.column)];
    const std::string name = budgetName(budget, table);
    if (!(budget.limit > 0)) throw UsageError("The budget for {} must be above zero.", name);
    if (column.type == ColumnType::Time)
        throw UsageError("Column {} holds dates, not costs.", inQuotes(column.name));

    std::vector<std::size_t> free;
    std::vector<std::size_t> tooDear;
    for (const ItemId item : data.items()) {
        const std::size_t row = data.row(item);
        const double cost = rawCost(column, budget.measure, row);
        if (!(cost >= 0))
            throw DataError("{}: a cost is a number, zero or more, but this is {}. Correct the cell.",
                            table.place(row, column), inQuotes(column.text(row)));
        const double share = m_shares[data.items().slotOf(item) * m_stride + m_knapsacks.size()] =
            cost / budget.limit;
        if (share < kFloor) free.push_back(row);
        if (share > kFull) tooDear.push_back(row);
    }
    const auto warn = [&](const std::vector<std::size_t>& rows, std::string_view what) {
        if (!rows.empty())
            m_warnings.push_back(fmt::format("{}: {} ({} in all).", table.place(rows.front(), column), what,
                                             counted(rows.size(), "item")));
    };
    warn(free, "the cost is zero or nearly so, and counts as a millionth of the budget where gains are "
               "divided by it");
    warn(tooDear, "the cost alone is over the budget, so the item is never picked");
    m_knapsacks.push_back({name, budget.limit});
}

} // namespace riffle
