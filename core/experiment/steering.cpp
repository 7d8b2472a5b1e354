#include "core/experiment/steering.h"

#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/objectives/steered.h"

#include <fmt/format.h>

#include <algorithm>

namespace riffle {
namespace {

std::vector<ItemId> itemsOfRows(const Dataset& data, const std::vector<std::size_t>& rows) {
    const std::size_t last = sourceTable(data.sharedTable())->rows;
    std::vector<ItemId> items;
    for (const std::size_t row : rows) {
        if (!data.isLive() && row > last)
            throw UsageError("There is no row {}: {} has {}.", grouped(row), data.table().source,
                             counted(last, "row"));
        if (const auto item = itemOfRow(data, row)) items.push_back(*item);
    }
    sortUnique(items);
    return items;
}

/// Typical and unusual rows weigh their clients and distances themselves.
void weighGains(ProblemInstance& instance) {
    double heaviest = 0;
    for (ItemId item = 0; item < instance.data->fitted(); ++item)
        heaviest = std::max(heaviest, instance.stream.attributes().weight(item));
    if (heaviest == 0)
        throw UsageError("Every weight is zero, so no row would count. Name another column (--weight).");
    Problem& problem = instance.problem;
    problem.weighsItems = true;
    if (instance.comparesRows()) return;
    const double largest = problem.largestSingle();
    problem.objective = objectiveWithWeights(problem.objective, largest, heaviest);
    problem.largestSingle = [largest] { return 2 * largest; };
}

} // namespace

void steer(ProblemInstance& instance, const Experiment& experiment) {
    if (experiment.keptRows.empty() && experiment.rejectedRows.empty() && !experiment.weighsRows) return;
    for (const AlgorithmChoice& choice : experiment.algorithms)
        if (const CatalogEntry& entry = catalogEntry(choice.name);
            entry.question != QuestionId::Summary || experiment.estimate)
            throw UsageError("Kept, rejected and weighed rows are for summaries, and {} makes none here. "
                             "Take those choices back in Browse.",
                             entry.title);
    if (const auto both = std::ranges::find_first_of(experiment.keptRows, experiment.rejectedRows);
        both != experiment.keptRows.end())
        throw UsageError("Row {} is both kept and rejected. Choose one.", grouped(*both));

    Problem& problem = instance.problem;
    problem.rejected = itemsOfRows(*instance.data, experiment.rejectedRows);
    for (const ItemId item : itemsOfRows(*instance.data, experiment.keptRows))
        if (!instance.stream.isSkipped(item)) problem.kept.push_back(instance.stream.held(item));
    if (!problem.kept.empty() && problem.budgeted)
        throw UsageError("Kept rows do not go with budgets. Remove one or the other.");
    if (problem.kept.size() > problem.k)
        throw UsageError("{} rows are kept, but the summary has only {}. Keep fewer, or show more (-k).",
                         problem.kept.size(), counted(problem.k, "place"));
    if (experiment.weighsRows) weighGains(instance);
}

std::optional<ItemId> itemOfRow(const Dataset& data, std::size_t rowNumber) {
    for (const ItemId item : data.items())
        if (data.rowNumber(item) == rowNumber) return item;
    return std::nullopt;
}

std::vector<std::size_t> rowsAlongFilters(const Dataset& data) {
    std::vector<std::size_t> counts;
    for (const Table* table = &data.table(); table && !data.isLive(); table = table->unfiltered.get())
        counts.insert(counts.begin(), table->rows);
    return counts;
}

std::vector<std::string> describeSteering(const Experiment& experiment, const Dataset& data) {
    std::vector<std::string> lines;
    const std::vector<std::size_t> counts = rowsAlongFilters(data);
    for (std::size_t i = 0; i < experiment.filters.size(); ++i)
        lines.push_back(fmt::format("Filter: {}{}", describe(experiment.filters[i]),
                                    i + 1 < counts.size() ? fmt::format(" ({} of {})", grouped(counts[i + 1]),
                                                                        counted(counts[i], "row"))
                                                          : ""));
    for (const auto& [what, rows] :
         {std::pair("Kept", &experiment.keptRows), {"Rejected", &experiment.rejectedRows}}) {
        const auto names = mapped<std::string>(*rows, [&](std::size_t row) {
            return fmt::format("row {}{}", row, itemOfRow(data, row) ? "" : " (not among these rows)");
        });
        if (!names.empty()) lines.push_back(fmt::format("{}: {}", what, fmt::join(names, ", ")));
    }
    if (experiment.weighsRows)
        lines.push_back("Rows count by: " + data.table().columns[*data.roles().weight].name);
    for (const auto& [column, weight] : experiment.columnWeights)
        lines.push_back(fmt::format("Column weight: {} counts {} times", column, weight));
    return lines;
}

} // namespace riffle
