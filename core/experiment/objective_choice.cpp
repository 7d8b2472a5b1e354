#include "core/experiment/objective_choice.h"

#include "core/base/keyed_random.h"
#include "core/data/features/feature_space.h"
#include "core/experiment/memory_check.h"
#include "core/experiment/plan.h"

#include <fmt/format.h>

#include <utility>

namespace riffle {
namespace {

const ObjectiveEntry* objectiveFor(const Experiment& experiment, const Dataset& data) {
    if (!data.has(Space::Points) && !data.has(Space::Sets))
        throw DataError(data.table().source + " has no column to summarise. Name numbers, tag lists or text",
                        Remedy::Roles, "--features, --tags, --text");
    if (const auto* stated = statedObjective(experiment)) return stated;
    const Roles& roles = data.roles();
    const bool vectorsSayMore =
        data.hasTagValues() || roles.lat || (roles.tags.empty() && roles.features.size() > 1);
    return vectorsSayMore || !roles.hasSets() ? &kLogDet : &kCoverage;
}

} // namespace

ObjectiveChoice objectiveChoiceOf(const Experiment& experiment, const Dataset& data) {
    const ObjectiveEntry* kind = objectiveFor(experiment, data);
    const bool ofTags = (kind->comparesRows ? objectiveFor({}, data) : kind)->countsTags;
    const Space space = ofTags || !data.has(Space::Points) ? Space::Sets : Space::Points;
    std::optional<Similarity> similarity;
    if (kind->usesKernel)
        similarity =
            experiment.similarity.value_or(space == Space::Points ? Similarity::Rbf : Similarity::Cosine);
    if (!data.has(space))
        throw UsageError(fmt::format("The objective {} needs tags or text, and {} has no column in that role",
                                     kind->name, data.table().source),
                         Remedy::Roles, "--tags, --text");
    if (space == Space::Sets && similarity == Similarity::Rbf)
        throw UsageError("Sets are compared by cosine. The RBF similarity needs numbers, and " +
                             data.table().source + " has no column in that role",
                         Remedy::Roles, "--features, or --lat and --lon");
    return {kind,
            space,
            similarity,
            experiment.lengthScale ? *experiment.lengthScale
            : kind->comparesRows   ? 1
                                   : kind->usualLengthScale(data),
            experiment.noise,
            experiment.clients,
            experiment.tagWeights,
            experiment.seed,
            experiment.weighsRows};
}

Experiment withObjective(Experiment experiment, const ObjectiveEntry* objective) {
    if (experiment.algorithms == std::vector{usualAlgorithm(experiment)}) experiment.algorithms.clear();
    // Each objective has a usual length scale of its own.
    if (experiment.objective && experiment.objective->usualLengthScale != objective->usualLengthScale)
        experiment.lengthScale.reset();
    experiment.objective = objective;
    std::erase_if(experiment.algorithms, [&](const AlgorithmChoice& choice) {
        return !catalogEntry(choice.name).serves(objective);
    });
    const AlgorithmChoice usual = usualAlgorithm(experiment);
    const bool isMadeForIt = catalogEntry(usual.name).scope.onlyObjective != nullptr;
    if (experiment.algorithms.empty() ||
        (isMadeForIt && std::ranges::count(experiment.algorithms, usual.name, &AlgorithmChoice::name) == 0))
        experiment.algorithms.insert(experiment.algorithms.begin(), usual);
    return experiment;
}

std::vector<std::size_t> alikeColumnsFor(const Experiment& experiment, const Dataset& data) {
    if (experiment.alike && experiment.alike->empty())
        throw UsageError("Rows must be alike in at least one column (--alike).");
    return experiment.alike
               ? columnsNamed(data.table(), *experiment.alike)
               : guessAlikeColumns(data.table(), data.roles(), roleChoicesFor(experiment, data.table()));
}

std::shared_ptr<const RowVectors> rowVectorsFor(const Experiment& experiment, const Dataset& data,
                                                const Stream* known, const Progress& progress) {
    // Few directions group better than many.
    constexpr std::size_t fewestDirections = 16;
    constexpr std::size_t mostDirections = 150;
    FeatureSettings settings{alikeColumnsOf(data.table(), data.roles(), alikeColumnsFor(experiment, data)),
                             experiment.language};
    for (const auto& [column, weight] : experiment.columnWeights)
        settings.weights[data.table().indexOf(column)] = weight;
    if (!settings.columns.texts.empty() || !settings.columns.tags.empty())
        settings.directions =
            std::clamp(3 * experiment.countLimit().value_or(0) / 2, fewestDirections, mostDirections);

    if (known && known->vectors() && &known->data() == &data &&
        known->vectors()->space().settings() == settings)
        return known->vectors();
    const auto space = std::make_shared<const FeatureSpace>(data, std::move(settings), progress.part(0, 0.5));
    checkMemoryOfVectors(data.items().count(), space->dimension());
    return std::make_shared<const RowVectors>(space, data, nullptr, progress.part(0.5, 1));
}

void settleFormat1Scale(Experiment& experiment, const Dataset& data) {
    if (std::exchange(experiment.logDetScaleForFacility, false) && !experiment.lengthScale)
        experiment.lengthScale = wideLengthScale(data);
}

} // namespace riffle
