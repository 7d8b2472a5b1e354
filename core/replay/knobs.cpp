#include "knobs.h"

#include "phrases.h"

#include <fmt/format.h>

namespace riffle {
namespace {

Knob lengthKnob(const std::string& name, const std::string& label, const std::string& help, Duration length) {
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

void addForgettingKnob(const Forgetting& forgetting, std::vector<Knob>& knobs) {
    if (const auto* window = std::get_if<Window>(&forgetting))
        knobs.push_back(lengthKnob("window", "Window", "How long an item counts.", window->length));
    if (const auto* halfLife = std::get_if<HalfLife>(&forgetting))
        knobs.push_back(lengthKnob("half-life", "Half-life",
                                   "The age at which an item's chance to count is one half.",
                                   halfLife->length));
    if (const auto* decay = std::get_if<Decay>(&forgetting))
        knobs.push_back({experimentSpecs().decayRate, decay->rate});
}

void addAlgorithmKnobs(const Plan& plan, std::vector<Knob>& knobs) {
    for (const Entrant& entrant : plan.entrants) {
        for (const CatalogParameter& parameter : entrant.entry->parameters) {
            Knob knob{parameter.spec, entrant.parameters.at(parameter.spec.name)};
            const auto differs = [&](const Entrant& other) {
                return other.parameters.contains(knob.spec.name) &&
                       other.parameters.at(knob.spec.name) != knob.value;
            };
            if (std::any_of(plan.entrants.begin(), plan.entrants.end(), differs)) {
                knob.spec.name = entrant.entry->name + '.' + knob.spec.name;
                knob.spec.label += " of " + entrant.entry->title;
            }
            if (std::none_of(knobs.begin(), knobs.end(),
                             [&](const Knob& known) { return known.spec.name == knob.spec.name; }))
                knobs.push_back(knob);
        }
    }
}

bool turnOwn(Experiment& experiment, std::string_view name, std::string_view value) {
    const ExperimentSpecs& specs = experimentSpecs();
    const auto whole = [&](const ParameterSpec& spec) { return std::get<std::int64_t>(spec.parse(value)); };
    const auto real = [&](const ParameterSpec& spec) { return std::get<double>(spec.parse(value)); };
    if (name == "k")
        experiment.k = whole(specs.k);
    else if (name == "k-prime")
        experiment.centers = whole(specs.centers);
    else if (name == "seed")
        experiment.seed = whole(specs.seed);
    else if (name == "samples")
        experiment.samples = whole(specs.samples);
    else if (name == "clients")
        experiment.clients = whole(specs.clients);
    else if (name == "length-scale")
        experiment.lengthScale = real(specs.lengthScale);
    else if (name == "noise")
        experiment.noise = real(specs.noise);
    else if (name == "ahead")
        experiment.ahead = parseDuration(value);
    else if (name == "window")
        experiment.forgetting = Window{parseDuration(value)};
    else if (name == "half-life")
        experiment.forgetting = HalfLife{parseDuration(value)};
    else if (name == "decay")
        experiment.forgetting = Decay{real(specs.decayRate)};
    else
        return false;
    return true;
}

} // namespace

std::vector<Knob> knobsOf(const Plan& plan) {
    const ExperimentSpecs& specs = experimentSpecs();
    const Experiment& experiment = plan.experiment;
    std::vector<Knob> knobs;
    const auto addWhole = [&](const ParameterSpec& spec, std::size_t value, bool matters) {
        if (matters) knobs.push_back({spec, static_cast<std::int64_t>(value)});
    };
    const bool summarises = plan.asks(Question::Summary);
    addWhole(summarises || !plan.estimand ? specs.k : specs.sampleSize, plan.problem.k, true);
    knobs.back().spec.name = "k";
    addForgettingKnob(experiment.forgetting, knobs);
    addAlgorithmKnobs(plan, knobs);
    if (plan.estimand)
        for (const CatalogParameter& parameter : plan.estimand->entry->parameters)
            knobs.push_back({parameter.spec, plan.estimand->parameters.at(parameter.spec.name)});
    addWhole(specs.centers, plan.problem.centers, plan.asks(Question::Centers));
    addWhole(specs.samples, experiment.samples, plan.stream.model() == Model::Decay);
    addWhole(specs.clients, experiment.clients, summarises && plan.objective.kind == ObjectiveKind::Facility);
    if (summarises && plan.objective.similarity == Similarity::Rbf) {
        const double usual = usualLengthScale(*plan.data, plan.objective.kind);
        knobs.push_back({specs.lengthScale, plan.objective.lengthScale});
        std::get<ParameterSpec::Real>(knobs.back().spec.type).usualMin = usual / 200;
        std::get<ParameterSpec::Real>(knobs.back().spec.type).usualMax = usual * 5;
    }
    if (summarises && plan.objective.kind == ObjectiveKind::LogDet)
        knobs.push_back({specs.noise, experiment.noise});
    addWhole(specs.seed, experiment.seed, true);
    return knobs;
}

void turn(Experiment& experiment, std::string_view name, std::string_view value) {
    if (turnOwn(experiment, name, value)) return;
    const std::size_t dot = name.rfind('.');
    const std::string_view key = dot == std::string_view::npos ? name : name.substr(dot + 1);
    std::vector<std::string> known{"k", "window", "half-life", "decay", "samples", "length-scale", "noise"};
    bool turned = false;
    const auto offer = [&](AlgorithmChoice& choice, const std::vector<CatalogParameter>& parameters) {
        for (const CatalogParameter& parameter : parameters) {
            if (std::count(known.begin(), known.end(), parameter.spec.name) == 0)
                known.insert(known.begin(), parameter.spec.name);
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
        throw UsageError(fmt::format("This experiment has no setting {}. It has: {}.", inQuotes(name),
                                     fmt::join(known, ", ")));
}

} // namespace riffle
