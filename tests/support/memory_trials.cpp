#include "tests/support/memory_trials.h"

#include "core/experiment/memory_check.h"

namespace riffle::testing {

DatasetPtr steadyData(std::size_t rows) {
    KeyedRandom random = seeded(1);
    std::vector<double> xs;
    std::vector<double> ys;
    std::vector<double> clusters;
    std::vector<double> costs;
    std::vector<double> lists;

    Column tags{.name = "tags", .type = ColumnType::Tags, .tagStyle = TagStyle::Semicolons};
    for (std::size_t row = 0; row < rows; ++row) {
        clusters.push_back(double(1 + random.below(5)));
        xs.push_back(10 * clusters.back() + 3 * random.normal());
        ys.push_back(20 * std::sin(clusters.back()) + 3 * random.normal());
        costs.push_back(0.02 + 0.16 * random.uniform());
        lists.push_back(std::floor(double(row) / 12) + 1);
        std::string cell;

        for (auto left = 1 + random.below(5); left > 0; --left)
            cell += 't' + std::to_string(random.below(1 + random.below(500))) + ';';
        tags.cells.append(cell);
    }
    Table table{.source = "steady", .rows = rows};
    table.columns.push_back(numberColumn("x", std::move(xs)));
    table.columns.push_back(numberColumn("y", std::move(ys)));
    table.columns.push_back(std::move(tags));
    table.columns.push_back(numberColumn("cluster", std::move(clusters)));
    table.columns.push_back(numberColumn("cost", std::move(costs)));
    table.columns.push_back(numberColumn("list", std::move(lists)));

    return std::make_shared<const Dataset>(std::make_shared<const Table>(std::move(table)),
                                           steadyExperiment("reservoir", {}).roles);
}

Experiment steadyExperiment(const std::string& algorithm, Forgetting forgetting) {
    const ObjectiveEntry* only = catalogEntry(parseAlgorithmChoice(algorithm).name).scope.onlyObjective;
    Experiment experiment{.forgetting = std::move(forgetting),
                          .objective = only ? only : &kLogDet,
                          .algorithms = {parseAlgorithmChoice(algorithm)},
                          .baseline = false};
    experiment.roles.features = std::vector<std::string>{"x", "y"};
    experiment.roles.tags = std::vector<std::string>{"tags"};
    experiment.roles.weight = "cost";
    experiment.roles.key = "cluster";
    experiment.roles.edge = {"list", "cost"};

    return experiment;
}

Forgetting homeForgetting(const CatalogEntry& entry, double life) {
    const auto suits = [&](Model model) { return entry.scope.isFor(model); };
    const bool needsEndsInTurn = entry.name == "k-center-window" || entry.name == "consistent-count";
    if (suits(Model::Decay)) return Decay{1 - 1 / life};
    if (suits(Model::Expiry) && !needsEndsInTurn) return GeneratedLifetimes{LifeShape::Exponential, {life}};
    if (suits(Model::Window)) return Window{{life}};
    return NoForgetting{};
}

std::vector<std::string> everyAlgorithmForm() {
    std::vector<std::string> forms;
    for (const CatalogEntry& entry : catalog()) forms.push_back(entry.name);
    forms.insert(forms.end(), {"window-sample:replace=true", "window-sample:buckets=true",
                               "window-sample:buckets=true,replace=true", "expiring-sample:replace=true",
                               "expiring-sample:batched=true", "count-min:cells=kll"});
    return forms;
}

void observeAll(const Plan& plan, std::size_t looks, const std::function<void(const Algorithm&)>& look) {
    const Entrant& entrant = plan.entrants.front();
    const auto algorithm = entrant.entry->make(plan.problem, entrant.parameters);
    std::vector<Moment> deaths(plan.stream.samples());
    const std::size_t items = plan.data->size();
    std::size_t looked = 0;
    for (ItemId item = 0; item < items; ++item) {
        if (!plan.stream.isSkipped(item)) algorithm->observe(plan.stream.item(item, deaths));
        if ((item + 1) * looks < (looked + 1) * items) continue;
        look(*algorithm);
        ++looked;
    }
}

double peakFootprint(const Plan& plan, std::size_t looks) {
    std::size_t peak = 0;
    observeAll(plan, looks,
               [&](const Algorithm& algorithm) { peak = std::max(peak, algorithm.footprint().bytes); });
    return double(peak);
}

MemoryNeed statedMemory(const Plan& plan) {
    Workload workload = workloadOf(plan);
    if (plan.stream.model() != Model::Decay) workload.alive.bound = double(plan.stream.peakActive());
    return memoryOf(*plan.entrants.front().entry, workload, plan.entrants.front().parameters);
}

} // namespace riffle::testing
