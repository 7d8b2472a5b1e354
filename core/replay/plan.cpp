#include "plan.h"

#include "phrases.h"

#include <fmt/format.h>

namespace riffle {
namespace {

Experiment withCheckedNumbers(Experiment experiment) {
    const ExperimentSpecs& specs = experimentSpecs();
    if (experiment.k) specs.k.checked(static_cast<std::int64_t>(*experiment.k));
    specs.clients.checked(static_cast<std::int64_t>(experiment.clients));
    specs.samples.checked(static_cast<std::int64_t>(experiment.samples));
    specs.noise.checked(experiment.noise);
    if (experiment.lengthScale) specs.lengthScale.checked(*experiment.lengthScale);
    if (experiment.algorithms.size() > Plan::kMostAlgorithms)
        throw UsageError(fmt::format("At most {} algorithms can run together.", Plan::kMostAlgorithms));
    return experiment;
}

/// Looks through the file at the first call, which the plan's constructor makes if any will be made.
std::function<double()> largestSingleOf(const std::shared_ptr<const Objective>& objective,
                                        const std::shared_ptr<const Dataset>& data) {
    return [=, largest = std::make_shared<std::optional<double>>(objective->largestSingle())] {
        if (*largest) return **largest;
        const SetPtr empty = objective->emptySet(1);
        double found = 0;
        for (ItemId id = 0; id < data->size(); ++id)
            found = std::max(found, empty->gain({.id = id, .point = data->point(id), .tags = data->tags(id)},
                                                plainMask()));
        return largest->emplace(found);
    };
}

Problem problemOf(const Plan& plan) {
    const Stream& stream = plan.stream;
    const auto objective = makeObjective(plan.objective, plan.experiment, stream);
    return {.objective = objective,
            .k = plan.experiment.countLimit().value_or(Plan::kLargestSummary),
            .samples = stream.samples(),
            .seed = plan.experiment.seed,
            .timescale = stream.timescale(),
            .knapsacks = stream.costs().knapsacks(),
            .budgeted = !plan.experiment.budgets.empty(),
            .window = stream.model() == Model::Window ? std::optional(stream.meanLife()) : std::nullopt,
            .largestSingle = largestSingleOf(objective, plan.data)};
}

Foresight foresightOf(const Stream& stream, const Problem& problem) {
    const Step items = stream.data().size();
    const double span = stream.now(items) - stream.arrival(0);
    return {problem.k,
            items,
            stream.timescale().clock,
            stream.meanLife(),
            span > 0 ? span / (items - 1) : 1,
            problem.objective->largestSingle().has_value()};
}

void giveTitles(std::vector<Entrant>& entrants) {
    for (Entrant& entrant : entrants) {
        std::vector<std::string> differences;
        for (const auto& parameter : entrant.parameters) {
            const auto differs = [&](const Entrant& other) {
                return other.entry == entrant.entry &&
                       other.parameters.at(parameter.first) != parameter.second;
            };
            // Of two parameters that fix each other, the one on the form says it all.
            const CatalogParameter& known = entrant.entry->parameter(parameter.first);
            if (!(known.advanced && !known.excludes.empty()) &&
                std::any_of(entrants.begin(), entrants.end(), differs))
                differences.push_back(parameter.first + '=' + format(parameter.second));
        }
        entrant.title = entrant.entry->title + (differences.empty() ? "" : ' ' + listed(differences));
    }
}

} // namespace

RoleChoices roleChoicesFor(const Experiment& experiment, const Table& table) {
    RoleChoices choices = experiment.roles;
    std::visit(
        [&](const auto& model) {
            if constexpr (requires { model.column; }) choices.reserved.push_back(table.indexOf(model.column));
        },
        experiment.forgetting);
    for (const Budget& budget : experiment.budgets)
        if (const std::size_t column = table.indexOf(budget.column); table.columns[column].isNumeric())
            choices.reserved.push_back(column);
    return choices;
}

Plan::Plan(Experiment wanted, std::shared_ptr<const Dataset> dataset)
    : experiment(withCheckedNumbers(std::move(wanted))), data(std::move(dataset)),
      stream(data, experiment.forgetting, experiment.samples, experiment.seed,
             Costs(*data, experiment.budgets, experiment.countLimit())),
      objective(experiment, *data), problem(problemOf(*this)), warnings(data->warnings()) {
    if (std::min<std::size_t>(problem.k, data->size()) > kLargestSummary)
        throw UsageError(
            fmt::format("k is {}, but a summary of {} may hold at most {} items. Choose a smaller k.",
                        grouped(problem.k), counted(data->size(), "row"), kLargestSummary));
    warnings.insert(warnings.end(), stream.warnings().begin(), stream.warnings().end());

    const Foresight foresight = foresightOf(stream, problem);
    for (const AlgorithmChoice& choice : experiment.algorithms) {
        const CatalogEntry& entry = catalogEntry(choice.name);
        if (const std::string objection = entry.objectionTo(problem); !objection.empty())
            throw UsageError(objection);
        entrants.push_back({&entry, entry.complete(choice.parameters, foresight)});
        entry.make(problem,
                   entrants.back().parameters); // refuses bad pairings now, not on the replay's thread
    }
    giveTitles(entrants);
}

bool Plan::sharesBaselineWith(const Plan& other) const {
    Experiment comparable = other.experiment;
    comparable.algorithms = experiment.algorithms;
    return data == other.data && comparable == experiment;
}

} // namespace riffle
