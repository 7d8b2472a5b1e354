#include "objective_choice.h"

#include "coverage.h"
#include "facility_location.h"
#include "keyed_random.h"
#include "log_det.h"

#include <fmt/format.h>

#include <set>

namespace riffle {
namespace {

ObjectiveKind objectiveFor(const Experiment& experiment, const Dataset& data) {
    if (!data.has(Space::Points) && !data.has(Space::Sets))
        throw DataError(fmt::format(
            "{} has no column to summarise. Name numbers (--features), tag lists (--tags) or text (--text).",
            data.table().source));
    if (experiment.objective) return *experiment.objective;
    const Roles& roles = data.roles();
    const bool vectorsSayMore =
        data.hasTagValues() || roles.lat || (roles.tags.empty() && roles.features.size() > 1);
    return vectorsSayMore || !roles.hasSets() ? ObjectiveKind::LogDet : ObjectiveKind::Coverage;
}

std::vector<double> idfWeights(const Dataset& data) {
    std::vector<double> weights(data.fittedTags());
    for (ItemId item = 0; item < data.fitted(); ++item)
        for (const TagId tag : data.tags(item)) ++weights[tag];
    for (double& weight : weights) weight = std::log(data.fitted() / weight);
    // The last weight serves the tags that live input brings later, as if each had been seen once.
    if (data.isLive()) weights.push_back(std::log(data.fitted()));
    return weights;
}

} // namespace

ObjectiveChoice::ObjectiveChoice(const Experiment& experiment, const Dataset& data)
    : kind(objectiveFor(experiment, data)),
      space(kind != ObjectiveKind::Coverage && data.has(Space::Points) ? Space::Points : Space::Sets),
      lengthScale(experiment.lengthScale.value_or(usualLengthScale(data))) {
    if (kind != ObjectiveKind::Coverage)
        similarity =
            experiment.similarity.value_or(space == Space::Points ? Similarity::Rbf : Similarity::Cosine);
    if (!data.has(space))
        throw UsageError(fmt::format(
            "The objective coverage needs tags (--tags) or text (--text), and {} has no column in that role.",
            data.table().source));
    if (space == Space::Sets && similarity == Similarity::Rbf)
        throw UsageError(fmt::format(
            "The RBF similarity needs numbers (--features, or --lat and --lon), and {} has no column in "
            "that role. Sets are compared by cosine.",
            data.table().source));
}

std::shared_ptr<const Objective> makeObjective(const ObjectiveChoice& choice, const Experiment& experiment,
                                               const Stream& stream) {
    const Dataset& data = stream.data();
    if (choice.kind == ObjectiveKind::Coverage)
        return std::make_shared<Coverage>(experiment.tagWeights == TagWeights::Idf ? idfWeights(data)
                                                                                   : std::vector<double>());
    const Kernel kernel = choice.similarity == Similarity::Rbf
                              ? Kernel::rbf(data.metric(), choice.lengthScale)
                          : choice.space == Space::Points ? Kernel::pointCosine()
                                                          : Kernel::tagCosine();
    if (choice.kind == ObjectiveKind::LogDet) return std::make_shared<LogDet>(kernel, experiment.noise);
    std::vector<HeldItem> clients;
    for (const ItemId item : sampleOfFile(data, experiment.clients, experiment.seed))
        clients.push_back(stream.held(item));
    return std::make_shared<FacilityLocation>(kernel, std::move(clients));
}

double usualLengthScale(const Dataset& data) {
    return data.rmsDistance() > 1e-100 ? 2 * data.rmsDistance() : 1;
}

std::vector<ItemId> sampleOfFile(const Dataset& data, std::size_t count, std::uint64_t seed) {
    // Floyd's algorithm.
    KeyedRandom random(seed, Purpose::FileSample);
    std::set<ItemId> sample;
    for (auto last = static_cast<ItemId>(data.fitted() - std::min<std::size_t>(count, data.fitted()));
         last < data.fitted(); ++last)
        if (!sample.insert(static_cast<ItemId>(random.below(last + 1))).second) sample.insert(last);
    return {sample.begin(), sample.end()};
}

} // namespace riffle
