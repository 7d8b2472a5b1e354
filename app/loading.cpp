#include "loading.h"

#include "demos.h"
#include "read_table.h"

#include <iostream>

namespace riffle {
namespace {

Table readSource(const Experiment& experiment, const Progress& progress) {
    switch (experiment.source.kind) {
    case Source::Kind::File: return readTable(experiment.source.name, progress);
    case Source::Kind::StandardInput: return readTable(std::cin, "standard input", progress);
    case Source::Kind::Demo: return readDemo(experiment, progress);
    }
    return {};
}

bool readsSameTable(const Experiment& a, const Experiment& b) {
    const bool generated = a.source.items > 0;
    return a.source == b.source && (!generated || a.seed == b.seed);
}

} // namespace

std::shared_ptr<const Dataset> loadDataset(const Experiment& experiment, const Plan* previous,
                                           const Progress& progress) {
    const bool sameTable = previous && readsSameTable(experiment, previous->experiment);
    const auto table = sameTable
                           ? previous->data->sharedTable()
                           : std::make_shared<const Table>(readSource(experiment, progress.part(0, 0.7)));
    const RoleChoices choices = roleChoicesFor(experiment, *table);
    if (sameTable && resolveRoles(*table, choices) == previous->data->roles()) return previous->data;
    return std::make_shared<const Dataset>(table, choices, progress.part(0.7, 1));
}

Loaded load(const Experiment& experiment, const Loaded& previous, const Progress& progress) {
    auto plan = std::make_shared<const Plan>(
        experiment, loadDataset(experiment, previous.plan.get(), progress.part(0, 0.8)));
    if (previous.plan && previous.plan->data == plan->data && previous.plan->space == plan->space)
        return {plan, previous.projection};
    return {plan,
            std::make_shared<const Projection>(project(*plan->data, plan->space, progress.part(0.8, 1)))};
}

} // namespace riffle
