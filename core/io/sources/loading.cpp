#include "core/io/sources/loading.h"

#include "core/base/platform.h"
#include "core/browse/layout_choice.h"
#include "core/data/live/feed.h"
#include "core/data/readers/read_table.h"
#include "core/data/table/vector_join.h"
#include "core/io/sources/demos.h"
#include "core/io/sources/drawn_source.h"
#include "core/io/sources/filtering.h"

#include <iostream>

namespace riffle {
namespace {

Table readRows(const Experiment& experiment, const Progress& progress) {
    switch (experiment.source.kind) {
    case Source::Kind::File: return readTable(experiment.source.name, progress, experiment.read);
    case Source::Kind::StandardInput:
        platform::readStandardInputAsBytes();
        return readTable(std::cin, "standard input", progress, experiment.read);
    case Source::Kind::Demo: return readDemo(experiment, progress);
    case Source::Kind::Drawn: return drawnTable(experiment.source);
    }
    return {};
}

} // namespace

Table readSource(const Experiment& experiment, const Progress& progress) {
    if (experiment.source.vectors.empty()) return readRows(experiment, progress);
    Table table = readRows(experiment, progress.part(0, 0.3));
    joinVectors(table, readTable(experiment.source.vectors, progress.part(0.3, 1)));
    return table;
}

bool readsSameTable(const Experiment& a, const Experiment& b) {
    const bool generated = a.source.items > 0;
    return a.source == b.source && a.read == b.read && (!generated || a.seed == b.seed);
}

DatasetPtr datasetFor(const Experiment& experiment, const std::shared_ptr<const Table>& source,
                      const DatasetPtr& previous, const Progress& progress, const Plan* earlier) {
    // The warm-up has settled its roles, and its feed filters it.
    if (previous && previous->isLive() && previous->sharedTable() == source) return previous;
    const double filtering = experiment.filters.empty() ? 0 : 0.6;
    const auto table = filteredTable(experiment, source, previous ? previous->sharedTable() : source,
                                     progress.part(0, filtering), earlier);
    const bool sameTable = previous && previous->sharedTable() == table;
    RoleChoices choices = roleChoicesFor(experiment, *table);
    if (const auto kind = drawnKindOf(experiment.source)) choices = drawnRoles(*kind, choices);
    if (sameTable && resolveRoles(*table, choices) == previous->roles()) return previous;
    return std::make_shared<const Dataset>(table, choices, progress.part(filtering, 1));
}

DatasetPtr loadDataset(const Experiment& experiment, const Plan* previous, const Progress& progress) {
    const bool sameTable = previous && readsSameTable(experiment, previous->experiment);
    const auto table = sameTable
                           ? previous->data->sharedTable()
                           : std::make_shared<const Table>(readSource(experiment, progress.part(0, 0.7)));
    return datasetFor(experiment, table, previous ? previous->data : nullptr, progress.part(0.7, 1),
                      previous);
}

std::shared_ptr<Feed> openFeed(const Experiment& experiment, const Progress& progress, bool waitsForFilters) {
    const Source& source = experiment.source;
    if (!source.vectors.empty())
        throw UsageError("--vectors needs a whole file, and does not go with live input.");
    auto feed = std::make_shared<Feed>(
        source.kind == Source::Kind::File ? std::optional(source.name) : std::nullopt, *source.live,
        experiment.read, [&](const Table& table) { return roleChoicesFor(experiment, table); }, progress,
        rowSelectorFor(experiment, waitsForFilters, progress));
    // The plan must see the rows that it keeps and rejects.
    std::size_t last = 0;
    for (const auto* rows : {&experiment.keptRows, &experiment.rejectedRows})
        for (const std::size_t row : *rows) last = std::max(last, row);
    while (feed->newest()->rowNumber(feed->newest()->size() - 1) < last &&
           feed->hasRows(std::chrono::milliseconds(50))) {
        progress.report(1);
        feed->advance({});
    }
    return feed;
}

Loaded caughtUp(const Loaded& loaded) {
    if (!loaded.feed || !loaded.plan->data->isLive() || loaded.feed->newest() == loaded.plan->data)
        return loaded;
    const auto& data = loaded.feed->newest();
    return {std::make_shared<const Plan>(*loaded.plan, data),
            std::make_shared<const Projection>(continued(*loaded.projection, *data)), loaded.feed};
}

Loaded withProjection(const PlanPtr& plan, const Loaded& previous, const Progress& progress,
                      std::optional<Layout> layout) {
    const bool sameData = previous.plan && previous.plan->data == plan->data;
    const bool wasOfVectors = sameData && previous.projection->space;
    if (const bool isMap = layoutFor(*plan, layout) == Layout::Map; isMap || drawsPcaOfRowVectors(*plan)) {
        // The picture stays as it is when k changes, though text then has other directions.
        const Experiment& experiment = plan->experiment;
        if (wasOfVectors && isMap == (previous.projection->kind == Projection::Kind::Neighbours) &&
            previous.plan->experiment.alike == experiment.alike &&
            previous.plan->experiment.columnWeights == experiment.columnWeights &&
            previous.plan->experiment.language == experiment.language)
            return {plan, previous.projection};
        const auto vectors = rowVectorsFor(experiment, *plan->data, &plan->stream, progress.part(0, 0.3));
        const auto projectRows = isMap ? projectNeighbours : projectRowsByPca;
        return {plan, std::make_shared<const Projection>(
                          projectRows(*plan->data, *vectors, progress.part(0.3, 1)))};
    }
    if (sameData && !wasOfVectors && previous.plan->space == plan->space) return {plan, previous.projection};
    if (const auto kind = drawnKindOf(plan->experiment.source)) {
        const bool edited = previous.plan && drawnKindOf(previous.plan->experiment.source) == kind;
        return {plan, std::make_shared<const Projection>(
                          drawnProjection(*kind, *plan->data, edited ? previous.projection.get() : nullptr))};
    }
    return {plan, std::make_shared<const Projection>(project(*plan->data, plan->space, progress))};
}

Loaded load(const Experiment& experiment, const Loaded& previous, const Progress& progress,
            std::optional<Layout> layout) {
    const bool sameSource = previous.plan && previous.plan->experiment.source == experiment.source;
    if (previous.feed && previous.plan->data->isLive() &&
        experiment.source.kind == Source::Kind::StandardInput &&
        previous.plan->experiment.filters != experiment.filters)
        throw UsageError("A pipe cannot be read again, so its filters stay as they are. Start again with "
                         "--where, or follow a file.");
    const bool refilters = sameSource && experiment.source.live && previous.plan->data->isLive() &&
                           previous.plan->experiment.filters != experiment.filters;
    const bool opens = experiment.source.live && (!sameSource || refilters);
    const auto feed = opens        ? openFeed(experiment, progress.part(0, 0.5), !previous.feed)
                      : sameSource ? previous.feed
                                   : nullptr;
    const auto data =
        opens ? feed->newest() : loadDataset(experiment, previous.plan.get(), progress.part(0, 0.5));
    const auto plan =
        std::make_shared<const Plan>(experiment, data, previous.plan.get(), progress.part(0.5, 0.7));
    Loaded loaded = withProjection(plan, previous, progress.part(0.7, 1), layout);
    loaded.feed = feed;
    return loaded;
}

} // namespace riffle
