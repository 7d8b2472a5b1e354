#include "plan.h"

#include "coverage.h"
#include "log_det.h"
#include "phrases.h"

#include <fmt/format.h>

namespace riffle {
namespace {

Experiment withCheckedNumbers(Experiment experiment) {
    const ExperimentSpecs& specs = experimentSpecs();
    specs.k.checked(static_cast<std::int64_t>(experiment.k));
    specs.samples.checked(static_cast<std::int64_t>(experiment.samples));
    specs.noise.checked(experiment.noise);
    if (experiment.lengthScale) specs.lengthScale.checked(*experiment.lengthScale);
    if (experiment.algorithms.size() > Plan::kMostAlgorithms)
        throw UsageError(fmt::format("At most {} algorithms can run together.", Plan::kMostAlgorithms));
    return experiment;
}

ObjectiveKind objectiveFor(const Experiment& experiment, const Dataset& data) {
    const std::string& source = data.table().source;
    if (!data.has(Space::Points) && !data.has(Space::Sets))
        throw DataError(
            fmt::format("{} has no column to summarise. Name numbers (--features), tag lists (--tags) "
                        "or text (--text).",
                        source));
    if (experiment.objective) {
        if (data.has(spaceOf(*experiment.objective))) return *experiment.objective;
        throw UsageError(fmt::format("The objective {} needs {}, and {} has no column in that role.",
                                     nameOf(*experiment.objective),
                                     data.has(Space::Sets) ? "numbers (--features, or --lat and --lon)"
                                                           : "tags (--tags) or text (--text)",
                                     source));
    }
    const Roles& roles = data.roles();
    const bool pointsSayMore = roles.lat || (roles.tags.empty() && roles.features.size() > 1);
    return pointsSayMore || !roles.hasSets() ? ObjectiveKind::LogDet : ObjectiveKind::Coverage;
}

Foresight foresightOf(const Stream& stream, std::size_t k) {
    const Step items = stream.data().size();
    const double span = stream.now(items) - stream.arrival(0);
    return {k, items, stream.timescale().clock, stream.meanLife(), span > 0 ? span / (items - 1) : 1};
}

void giveTitles(std::vector<Entrant>& entrants) {
    for (Entrant& entrant : entrants) {
        std::vector<std::string> differences;
        for (const auto& parameter : entrant.parameters) {
            const auto differs = [&](const Entrant& other) {
                return other.entry == entrant.entry &&
                       other.parameters.at(parameter.first) != parameter.second;
            };
            if (std::any_of(entrants.begin(), entrants.end(), differs))
                differences.push_back(parameter.first + '=' + format(parameter.second));
        }
        entrant.title = entrant.entry->title + (differences.empty() ? "" : ' ' + listed(differences));
    }
}

} // namespace

Space spaceOf(ObjectiveKind objective) {
    return objective == ObjectiveKind::Coverage ? Space::Sets : Space::Points;
}

double usualLengthScale(const Dataset& data) {
    return data.rmsDistance() > 1e-100 ? 2 * data.rmsDistance() : 1;
}

RoleChoices roleChoicesFor(const Experiment& experiment, const Table& table) {
    RoleChoices choices = experiment.roles;
    std::visit(
        [&](const auto& model) {
            if constexpr (requires { model.column; }) choices.reserved = table.indexOf(model.column);
        },
        experiment.forgetting);
    return choices;
}

Plan::Plan(Experiment wanted, std::shared_ptr<const Dataset> dataset)
    : experiment(withCheckedNumbers(std::move(wanted))), data(std::move(dataset)),
      stream(data, experiment.forgetting, experiment.samples, experiment.seed),
      objective(objectiveFor(experiment, *data)), space(spaceOf(objective)),
      lengthScale(experiment.lengthScale.value_or(usualLengthScale(*data))), problem{nullptr, experiment.k,
                                                                                     stream.samples(),
                                                                                     experiment.seed,
                                                                                     stream.timescale()},
      warnings(data->warnings()) {
    if (std::min<std::size_t>(experiment.k, data->size()) > kLargestSummary)
        throw UsageError(
            fmt::format("k is {}, but a summary of {} may hold at most {} items. Choose a smaller k.",
                        grouped(experiment.k), counted(data->size(), "row"), kLargestSummary));
    warnings.insert(warnings.end(), stream.warnings().begin(), stream.warnings().end());

    if (objective == ObjectiveKind::Coverage)
        problem.objective = std::make_shared<Coverage>();
    else
        problem.objective = std::make_shared<LogDet>(Kernel{data->metric(), lengthScale}, experiment.noise);

    const Foresight foresight = foresightOf(stream, experiment.k);
    for (const AlgorithmChoice& choice : experiment.algorithms) {
        const CatalogEntry& entry = catalogEntry(choice.name);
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
