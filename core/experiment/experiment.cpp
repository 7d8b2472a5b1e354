#include "core/experiment/experiment.h"

#include "core/algorithms/catalog.h"
#include "core/base/errors.h"
#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/data/table/tokens.h"
#include "core/estimators/estimator.h"

namespace riffle {

const ObjectiveEntry* statedObjective(const Experiment& experiment) {
    if (experiment.objective) return experiment.objective;
    for (const AlgorithmChoice& choice : experiment.algorithms)
        if (const auto* only = catalogEntry(choice.name).scope.onlyObjective) return only;
    return nullptr;
}

std::vector<std::string> scriptsOf(const Experiment& experiment) {
    std::vector<std::string> paths;
    Experiment visited{.algorithms = experiment.algorithms};
    changeScriptPaths(visited, [&](const std::string& path) {
        return contains(paths, path) ? path : paths.emplace_back(path);
    });
    return paths;
}

void changeScriptPaths(Experiment& experiment, const std::function<std::string(const std::string&)>& change) {
    for (AlgorithmChoice& choice : experiment.algorithms)
        if (const auto path = choice.parameters.find("path");
            path != choice.parameters.end() && !format(path->second).empty())
            path->second = change(format(path->second));
}

AlgorithmChoice usualAlgorithm(const Experiment& experiment) {
    if (experiment.estimate) {
        const Model model = modelOf(experiment.forgetting);
        const EstimatorEntry& estimator = estimatorEntry(experiment.estimate->name);
        if (model == Model::None && !estimator.usualSketch.empty()) return {estimator.usualSketch};
        if (!estimator.canRead({SketchOutput::UniformSample})) return {"weighted-sample"};
        return {model == Model::Window ? "window-sample"
                : model == Model::None ? "reservoir"
                                       : "expiring-sample"};
    }
    if (experiment.objective == &kOutlier) return {"unusual-rows"};
    if (experiment.budgets.empty()) return {experiment.objective == &kExemplar ? "sample-select" : "pdcit+"};
    return {modelOf(experiment.forgetting) == Model::Window ? "knap-window" : "knap-stream"};
}

namespace {

template <class Entry>
AlgorithmChoice parseChoice(std::string_view text, const Entry& (*lookUp)(std::string_view)) {
    const std::size_t colon = text.find(':');
    const Entry& entry = lookUp(text.substr(0, colon));
    AlgorithmChoice choice{entry.name};
    if (colon == std::string_view::npos) return choice;
    const std::vector<std::string_view> settings = splitTags(text.substr(colon + 1), TagStyle::Commas);
    const auto isNamed = [&](std::string_view setting) {
        return std::ranges::any_of(
            entry.parameters, [&](const auto& known) { return setting.starts_with(known.spec.name + '='); });
    };
    for (std::size_t i = 0; i < settings.size(); ++i) {
        std::string_view setting = settings[i];
        const std::size_t equals = setting.find('=');
        const ParameterSpec& spec =
            parameterNamed(setting.substr(0, equals), entry.parameters, entry.name).spec;
        if (equals == std::string_view::npos)
            throw UsageError("{} needs a value, as in {}:{}=...", inQuotes(setting), entry.name, spec.name);
        // A path may hold commas.
        while (spec.isFile() && i + 1 < settings.size() && !isNamed(settings[i + 1])) {
            const std::string_view more = settings[++i];
            setting = {setting.data(), more.data() + more.size()};
        }
        choice.parameters[spec.name] = spec.parse(setting.substr(equals + 1));
    }
    return choice;
}

} // namespace

AlgorithmChoice parseAlgorithmChoice(std::string_view text) {
    return parseChoice(text, catalogEntry);
}

AlgorithmChoice parseEstimateChoice(std::string_view text) {
    return parseChoice(text, estimatorEntry);
}

const ExperimentSpecs& experimentSpecs() {
    using Integer = ParameterSpec::Integer;
    using Real = ParameterSpec::Real;
    static const ExperimentSpecs specs{
        .k = {"k", "Summary size k", "The most items that a summary may hold.",
              Integer{1, 1'000'000'000, 50}},
        .sampleSize = {"sample-size", "Sample size k",
                       "How many items a sampler draws. Four times as many halve the error.",
                       Integer{1, 100'000, 2'000}},
        .centers = {"k-prime", "Centres k′",
                    "How many centres to answer with. One state answers for any number up to k.",
                    Integer{1, 1'000'000'000, 50}},
        .samples =
            {"samples", "Samples",
             "How many random futures decide which items are alive. More are truer to the probabilities, "
             "and slower.",
             Integer{1, 1'024, 128}},
        .seed = {"seed", "Seed", "The same seed gives the same random draws.",
                 Integer{0, std::int64_t{1} << 53, 100}},
        .lengthScale =
            {"length-scale", "Length scale",
             "Items much closer than this count as alike. In km for places, else in the features' unit.",
             Real{1e-100, 1e110, 0.01, 100}},
        .noise = {"noise", "Noise", "The more noise, the more a second item of the same kind is still worth.",
                  Real{0.001, 1'000, 0.05, 10}},
        .clients = {"clients", "Items to serve",
                    "How many items, drawn from the whole file, a summary is measured on. More are truer, "
                    "and slower.",
                    Integer{1, 20'000, 2'000}},
        .decayRate = {"decay", "Decay rate", "The chance that an item outlives one more arrival.",
                      Real{0, 1, 0.5, 0.99999}},
        .generatedItems = {"items", "Length", "How many items a generated demo has.",
                           Integer{1, 100'000'000, 1'000'000}},
    };
    return specs;
}

} // namespace riffle
