#include "core/experiment/tunables.h"

#include "core/base/phrases.h"
#include "core/experiment/settings.h"

#include <fmt/format.h>

namespace riffle {
namespace {

Tunable lengthTunable(const std::string& name, const std::string& label, const std::string& help,
                      Duration length) {
    if (length.clock == Clock::Items)
        return {{name, label, help,
                 ParameterSpec::Integer{1, 1'000'000'000,
                                        std::max<std::int64_t>(100, std::llround(10 * length.amount))}},
                std::int64_t{std::llround(length.amount)}};
    std::pair<const char*, double> unit{"s", 1};
    for (const auto& larger : {std::pair("m", 60.0), {"h", 3'600.0}, {"d", 86'400.0}, {"y", kSecondsInYear}})
        if (length.amount >= 2 * larger.second) unit = larger;
    const double amount = length.amount / unit.second;
    return {
        {name, label, help, ParameterSpec::Real{1e-9, 1e12, amount / 10, amount * 10}}, amount, unit.first};
}

void addForgetting(const Forgetting& forgetting, std::vector<Tunable>& tunables) {
    if (const auto* window = std::get_if<Window>(&forgetting))
        tunables.push_back(lengthTunable("window", "Window", "How long an item counts.", window->length));
    if (const auto* halfLife = std::get_if<HalfLife>(&forgetting))
        tunables.push_back(lengthTunable("half-life", "Half-life",
                                         "The age at which an item's chance to count is one half.",
                                         halfLife->length));
    if (const auto* decay = std::get_if<Decay>(&forgetting))
        tunables.push_back({experimentSpecs().decayRate, decay->rate});
}

void addParameters(const Plan& plan, std::vector<Tunable>& tunables) {
    for (const Entrant& entrant : plan.entrants) {
        for (const CatalogParameter& parameter : entrant.entry->parameters) {
            if (parameter.spec.isFile()) continue;
            Tunable tunable{parameter.spec, entrant.parameters.at(parameter.spec.name)};
            const auto differs = [&](const Entrant& other) {
                return other.parameters.contains(tunable.spec.name) &&
                       other.parameters.at(tunable.spec.name) != tunable.value;
            };
            if (std::ranges::any_of(plan.entrants, differs)) {
                tunable.spec.name = entrant.entry->name + '.' + tunable.spec.name;
                tunable.spec.label += " of " + entrant.entry->title;
            }
            if (std::ranges::none_of(
                    tunables, [&](const Tunable& known) { return known.spec.name == tunable.spec.name; }))
                tunables.push_back(tunable);
        }
    }
}

} // namespace

std::vector<Tunable> tunablesOf(const Plan& plan) {
    const ExperimentSpecs& specs = experimentSpecs();
    const Experiment& experiment = plan.experiment;
    std::vector<Tunable> tunables;
    const auto addWhole = [&](const ParameterSpec& spec, std::size_t value, bool matters) {
        if (matters) tunables.push_back({spec, static_cast<std::int64_t>(value)});
    };
    const bool summarises = plan.summarises();
    addWhole(summarises || !plan.estimand ? specs.k : specs.sampleSize, plan.problem.k, true);
    tunables.back().spec.name = "k";
    addForgetting(experiment.forgetting, tunables);
    addParameters(plan, tunables);
    if (plan.estimand)
        for (const CatalogParameter& parameter : plan.estimand->entry->parameters)
            tunables.push_back({parameter.spec, plan.estimand->parameters.at(parameter.spec.name)});
    addWhole(specs.centers, plan.problem.centers, plan.asks(&Question::usesCenters));
    addWhole(specs.samples, experiment.samples, plan.stream.model() == Model::Decay);
    addWhole(specs.clients, experiment.clients, summarises && plan.objective.kind->usesClients);
    if (summarises && plan.objective.similarity == Similarity::Rbf) {
        const double usual = plan.objective.kind->usualLengthScale(*plan.data);
        tunables.push_back({specs.lengthScale, plan.objective.lengthScale});
        std::get<ParameterSpec::Real>(tunables.back().spec.type).usualMin = usual / 200;
        std::get<ParameterSpec::Real>(tunables.back().spec.type).usualMax = usual * 5;
    }
    if (summarises && plan.objective.kind->usesNoise) tunables.push_back({specs.noise, experiment.noise});
    addWhole(specs.seed, experiment.seed, true);
    return tunables;
}

void setTunable(Experiment& experiment, std::string_view name, std::string_view value) {
    for (const Setting& setting : settings())
        if (setting.isTunable && setting.name == name) return setting.apply(experiment, std::string(value));
    const std::size_t dot = name.rfind('.');
    const std::string_view key = dot == std::string_view::npos ? name : name.substr(dot + 1);
    std::vector<std::string> known;
    for (const Setting& setting : settings())
        if (setting.isTunable) known.emplace_back(setting.name);
    bool turned = false;
    const auto offer = [&](AlgorithmChoice& choice, const std::vector<CatalogParameter>& parameters) {
        for (const CatalogParameter& parameter : parameters) {
            if (parameter.spec.isFile()) continue;
            if (!contains(known, parameter.spec.name)) known.insert(known.begin(), parameter.spec.name);
            if (parameter.spec.name != key ||
                (dot != std::string_view::npos && name.substr(0, dot) != choice.name))
                continue;
            choice.parameters.erase(parameter.excludes);
            choice.parameters[parameter.spec.name] = parameter.spec.parse(value);
            turned = true;
        }
    };
    for (AlgorithmChoice& choice : experiment.algorithms) offer(choice, catalogEntry(choice.name).parameters);
    if (const EstimatorEntry* estimator = turned ? nullptr : estimatorOf(experiment)) {
        AlgorithmChoice estimate = experiment.estimate.value_or(AlgorithmChoice{estimator->name});
        offer(estimate, estimator->parameters);
        if (turned && !experiment.estimate)
            experiment.k = experiment.countLimit(); // naming it would change the default
        if (turned) experiment.estimate = estimate;
    }
    if (!turned)
        throw UsageError("This experiment has no setting {}. It has: {}.", inQuotes(name),
                         fmt::join(known, ", "));
}

} // namespace riffle
