#include "core/io/sources/filtering.h"

#include "core/base/overloaded.h"
#include "core/base/parallel.h"
#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/data/features/feature_space.h"

#include <fmt/format.h>

#include "core/browse/assignment.h"
#include "core/experiment/steering.h"
#include <numeric>

namespace riffle {
namespace {

using TablePtr = std::shared_ptr<const Table>;
using Rows = std::vector<std::size_t>;
/// Takes the table that it was fitted to or, of live input, later rows.
using RowTest = std::function<Rows(const Table&)>;

/// The rows as the window had them when the filter was made.
DatasetPtr datasetToFit(const Experiment& experiment, const TablePtr& table, bool keepsIncomplete,
                        const Progress& progress) {
    RoleChoices choices = roleChoicesFor(experiment, *table);
    choices.keepsIncomplete = choices.keepsIncomplete || keepsIncomplete;
    if (!experiment.source.live) return std::make_shared<const Dataset>(table, choices, progress);
    Rows first(std::min<std::size_t>(table->rows,
                                     experiment.source.live->warmUp.value_or(LiveOptions::kUsualWarmUp)));
    std::iota(first.begin(), first.end(), 0);
    return Dataset::beginLive(std::make_shared<const Table>(rowsOf(*table, first)), choices,
                              experiment.source.live->history);
}

FeatureSettings featureSettingsOf(const FilterSpace& space, const Dataset& data) {
    FeatureSettings settings{
        alikeColumnsOf(data.table(), data.roles(), columnsNamed(data.table(), space.alike)), space.language,
        space.directions};
    for (const auto& [column, weight] : space.columnWeights)
        settings.weights[data.table().indexOf(column)] = weight;
    return settings;
}

std::shared_ptr<const FeatureSpace> fittedSpace(const FilterSpace& space, const Dataset& data,
                                                const Progress& progress) {
    return std::make_shared<const FeatureSpace>(data, featureSettingsOf(space, data), progress);
}

/// Empty unless the filter is of a group of these very rows in that plan's space, which spares encoding them.
RowTest groupTestIn(const Plan* plan, const RowFilter& filter, const TablePtr& table,
                    const Progress& progress) {
    const auto* group = std::get_if<GroupFilter>(&filter);
    if (!group || !plan || plan->objective.kind != &kExemplar || !plan->summarises()) return {};
    const Dataset& data = *plan->data;
    if (data.sharedTable() != table || data.isLive() || data.size() != table->rows ||
        plan->stream.vectors()->space().settings() != featureSettingsOf(group->space, data))
        return {};
    std::vector<ItemId> cards;
    for (const std::size_t row : group->cards)
        if (const auto item = itemOfRow(data, row)) cards.push_back(*item);
    if (cards.size() != group->cards.size() || !std::ranges::is_sorted(cards)) return {};
    Rows rows;
    for (const Assignment::Member& member :
         assign(*plan, cards, data.size(), Scope::Arrived, progress).members)
        if ((member.representative != Assignment::kNobody &&
             group->cards[member.representative] == group->card) != group->hides)
            rows.push_back(data.row(member.item));
    std::ranges::sort(rows);
    return [rows](const Table&) { return rows; };
}

RowTest groupTest(const GroupFilter& group, const Experiment& experiment, const TablePtr& table,
                  const Progress& progress) {
    const auto space = fittedSpace(group.space, *datasetToFit(experiment, table, true, progress.part(0, 0.3)),
                                   progress.part(0.3, 1));
    std::vector<std::vector<float>> cards;
    for (const std::size_t number : group.cards) {
        const auto row = table->rowNumbered(number);
        if (!row)
            throw UsageError(
                "The filter {} needs row {}, which is not among the rows before it. Remove that filter.",
                inQuotes(describe(RowFilter(group))), grouped(number));
        if (!FeatureSpace::Reader(*space).encode(*table, *row, cards.emplace_back(space->dimension())))
            cards.back().clear();
    }
    // As in an Assignment: by a PointBlock's distances, a card stands for itself, and the oldest wins a tie.
    std::vector<RowVector> placed;
    std::vector<std::size_t> placedRows;
    for (std::size_t card = 0; card < cards.size(); ++card) {
        if (cards[card].empty()) continue;
        placed.emplace_back(cards[card]);
        placedRows.push_back(group.cards[card]);
    }
    return [group, space, placedRows, block = PointBlock(placed)](const Table& rows) {
        std::vector<std::uint8_t> passes(rows.rows);
        inParallel(rows.rows, {}, [&](std::size_t from, std::size_t to) {
            FeatureSpace::Reader reader(*space);
            std::vector<float> vector(space->dimension());
            std::vector<float> distances(block.size());
            for (std::size_t row = from; row < to; ++row) {
                std::size_t nearest = 0;
                if (std::ranges::count(group.cards, rows.rowNumber(row)) > 0) {
                    nearest = rows.rowNumber(row);
                } else if (reader.encode(rows, row, vector) && !distances.empty()) {
                    block.distancesTo(vector, distances);
                    nearest = placedRows[std::ranges::min_element(distances) - distances.begin()];
                }
                passes[row] = (nearest == group.card) != group.hides ? 1 : 0;
            }
        });
        Rows passed;
        for (std::size_t row = 0; row < rows.rows; ++row)
            if (passes[row] != 0) passed.push_back(row);
        return passed;
    };
}

bool isWithin(std::span<const Spot> corners, Spot spot) {
    bool within = false;
    Spot from = corners.back();
    for (const Spot to : corners) {
        if ((to.y > spot.y) != (from.y > spot.y) &&
            spot.x < to.x + (from.x - to.x) * (spot.y - to.y) / (from.y - to.y))
            within = !within;
        from = to;
    }
    return within;
}

Projection projectionFor(const LassoFilter& lasso, const Dataset& data, const Progress& progress) {
    using Map = LassoFilter::Map;
    if (lasso.map == Map::Points || lasso.map == Map::Sets) {
        const Space space = lasso.map == Map::Points ? Space::Points : Space::Sets;
        if (!data.has(space))
            throw UsageError(
                "The lasso was drawn on columns that no longer have their roles. Remove that filter.");
        return project(data, space, progress);
    }
    const RowVectors vectors(fittedSpace(lasso.space, data, progress.part(0, 0.2)), data, nullptr,
                             progress.part(0.2, 0.4));
    return (lasso.map == Map::Neighbours ? projectNeighbours : projectRowsByPca)(data, vectors,
                                                                                 progress.part(0.4, 1));
}

RowTest lassoTest(const LassoFilter& lasso, const Experiment& experiment, const TablePtr& table,
                  const Progress& progress) {
    const DatasetPtr fitted = datasetToFit(experiment, table, false, progress.part(0, 0.2));
    return [corners = lasso.corners, fitted,
            first = projectionFor(lasso, *fitted, progress.part(0.2, 1))](const Table& rows) {
        const DatasetPtr data =
            fitted->isLive() ? std::make_shared<const Dataset>(*fitted, rows, Retention()) : fitted;
        const Projection projection = fitted->isLive() ? continued(first, *data) : first;
        Rows passed;
        for (ItemId item = fitted->isLive() ? fitted->size() : 0; item < data->size(); ++item)
            if (const auto [x, y] = projection.at(item);
                isWithin(corners, {projection.originX + projection.unit * x,
                                   projection.originY + projection.unit * y}))
                passed.push_back(*rows.rowNumbered(data->rowNumber(item)));
        std::ranges::sort(passed);
        return passed;
    };
}

RowTest testOf(const RowFilter& filter, const Experiment& experiment, const TablePtr& table,
               const Progress& progress) {
    return std::visit(
        Overloaded{[](const Condition& condition) -> RowTest {
                       return [condition](const Table& rows) { return rowsMeeting(rows, condition); };
                   },
                   [&](const GroupFilter& group) { return groupTest(group, experiment, table, progress); },
                   [&](const LassoFilter& lasso) { return lassoTest(lasso, experiment, table, progress); }},
        filter);
}

TablePtr narrowed(const TablePtr& table, const RowFilter& filter, const RowTest& test) {
    auto part = std::make_shared<Table>(rowsOf(*table, test(*table)));
    part->unfiltered = table;
    part->filter = spelled(filter);
    return part;
}

[[noreturn]] void refuseEmpty(const Table& empty) {
    throw UsageError("None of the {} passes the filter {}.", counted(empty.unfiltered->rows, "row"),
                     inQuotes(describe(parseRowFilter(empty.filter))));
}

/// Runs of neighbouring columns become ranges.
std::vector<std::string> namesOf(const Table& table, const std::vector<std::size_t>& columns) {
    std::vector<std::string> names;
    for (std::size_t from = 0, to = 1; from < columns.size(); from = to++) {
        while (to < columns.size() && columns[to] == columns[to - 1] + 1) ++to;
        const std::string& first = table.columns[columns[from]].name;
        const std::string& last = table.columns[columns[to - 1]].name;
        if (to - from < 4 || (first + last).find('.') != std::string::npos) to = from + 1;
        names.push_back(to == from + 1 ? first : fmt::format("{}..{}", first, last));
    }
    return names;
}

FilterSpace filterSpaceOf(const Plan& plan, const FeatureSpace& space) {
    return {namesOf(plan.data->table(), space.settings().columns.all()), space.language(),
            space.settings().directions, plan.experiment.columnWeights};
}

Experiment withFittedFilter(const Plan& plan, const RowFilter& filter) {
    const Experiment settled = settledExperiment(plan);
    Experiment experiment = plan.experiment;
    experiment.roles = settled.roles;
    experiment.alike = settled.alike;
    experiment.language = settled.language;
    experiment.filters.push_back(filter);
    if (experiment.source.live && !experiment.source.live->warmUp)
        experiment.source.live->warmUp = std::max<Step>(2, plan.data->fitted());
    return experiment;
}

} // namespace

TablePtr filteredTable(const Experiment& experiment, const TablePtr& table, const TablePtr& known,
                       const Progress& progress, const Plan* earlier) {
    TablePtr rows = sourceTable(table);
    if (!experiment.filters.empty() && experiment.source.kind == Source::Kind::Drawn)
        throw UsageError("A drawing cannot be filtered.");
    const double share = 1 / double(experiment.filters.size() + 1);
    double done = 0;
    for (const RowFilter& filter : experiment.filters) {
        TablePtr next = known;
        while (next && (next->unfiltered != rows || next->filter != spelled(filter))) next = next->unfiltered;
        if (!next) {
            const Progress part = progress.part(done, done + share);
            const RowTest quick = groupTestIn(earlier, filter, rows, part);
            next = narrowed(rows, filter, quick ? quick : testOf(filter, experiment, rows, part));
        }
        rows = next;
        done += share;
        if (rows->rows == 0) refuseEmpty(*rows);
    }
    return rows;
}

RowSelector rowSelectorFor(const Experiment& experiment, bool waits, const Progress& progress) {
    if (experiment.filters.empty()) return {};
    RowSelector selector{.waits = waits, .refuse = refuseEmpty};
    for (const RowFilter& filter : experiment.filters)
        if (const auto* group = std::get_if<GroupFilter>(&filter))
            selector.lastRowNamed = std::max(selector.lastRowNamed, std::ranges::max(group->cards));
    selector.fit = [&](const TablePtr& table) {
        TablePtr rows = table;
        std::vector<RowTest> tests;
        for (const RowFilter& filter : experiment.filters)
            if (rows->rows > 0)
                rows = narrowed(rows, filter,
                                tests.emplace_back(testOf(filter, experiment, rows, {progress.stop})));
        return FittedFilters{rows, [tests](const Table& arrivals) {
                                 Table left = arrivals;
                                 for (const RowTest& test : tests) left = rowsOf(left, test(left));
                                 return left;
                             }};
    };
    return selector;
}

Experiment withGroupFilter(const Plan& plan, std::vector<ItemId> cards, ItemId card, const std::string& name,
                           bool hides) {
    std::ranges::sort(cards);
    const auto rowOf = [&](ItemId item) { return plan.data->rowNumber(item); };
    return withFittedFilter(plan, GroupFilter{rowOf(card), mapped<std::size_t>(cards, rowOf), hides, name,
                                              filterSpaceOf(plan, plan.stream.vectors()->space())});
}

Experiment withLassoFilter(const Plan& plan, const Projection& projection, std::vector<Spot> corners) {
    using Map = LassoFilter::Map;
    const Map map = projection.kind == Projection::Kind::Neighbours ? Map::Neighbours
                    : projection.space                              ? Map::Pca
                    : projection.kind == Projection::Kind::Sets     ? Map::Sets
                                                                    : Map::Points;
    return withFittedFilter(
        plan, LassoFilter{map, std::move(corners),
                          projection.space ? filterSpaceOf(plan, *projection.space) : FilterSpace()});
}

} // namespace riffle
