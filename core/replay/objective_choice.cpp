#include "objective_choice.h"

#include "coverage.h"
#include "exemplar.h"
#include "facility_location.h"
#include "features/feature_space.h"
#include "keyed_random.h"
#include "log_det.h"
#include "memory_check.h"
#include "plan.h"

#include <fmt/format.h>

#include <set>
#include <utility>

namespace riffle {
namespace {

ObjectiveKind objectiveFor(const Experiment& experiment, const Dataset& data) {
    if (!data.has(Space::Points) && !data.has(Space::Sets))
        throw DataError(fmt::format(
            "{} has no column to summarise. Name numbers (--features), tag lists (--tags) or text (--text).",
            data.table().source));
    if (const auto stated = statedObjective(experiment)) return *stated;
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
      lengthScale(experiment.lengthScale.value_or(usualLengthScale(data, kind))) {
    if (comparesRows(kind)) {
        if (objectiveFor({}, data) == ObjectiveKind::Coverage) space = Space::Sets;
        return;
    }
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
    if (comparesRows(choice.kind)) {
        std::vector<RowVector> clients;
        for (const ItemId item : sampleOfFile(data, experiment.clients, experiment.seed))
            if (const RowVector vector = stream.vectors()->of(item); !vector.empty())
                clients.push_back(vector);
        return exemplarObjective(ExemplarClients(clients));
    }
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

std::shared_ptr<const RowVectors> rowVectorsFor(const Experiment& experiment, const Dataset& data,
                                                const Stream* known, const Progress& progress) {
    // Few directions group better than many.
    constexpr std::size_t fewestDirections = 16;
    constexpr std::size_t mostDirections = 150;
    const Table& table = data.table();
    if (experiment.alike && experiment.alike->empty())
        throw UsageError("Rows must be alike in at least one column (--alike).");
    const std::vector<std::size_t> columns =
        experiment.alike ? columnsNamed(table, *experiment.alike)
                         : guessAlikeColumns(table, data.roles(), roleChoicesFor(experiment, table));
    FeatureSettings settings{alikeColumnsOf(table, data.roles(), columns), experiment.language};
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

double usualLengthScale(const Dataset& data, ObjectiveKind kind) {
    if (!(data.rmsDistance() > 1e-100)) return 1;
    if (kind != ObjectiveKind::Facility) return 2 * data.rmsDistance();
    constexpr int pairs = 2'000;
    KeyedRandom random(0, Purpose::DistanceSample, 1);
    const auto anyPoint = [&] { return data.point(static_cast<ItemId>(random.below(data.fitted()))); };
    std::vector<double> distances;
    for (int pair = 0; pair < pairs; ++pair) {
        const auto one = anyPoint();
        if (const double length = distance(data.metric(), one, anyPoint()); length > 1e-99)
            distances.push_back(length);
    }
    std::sort(distances.begin(), distances.end());
    return (distances.empty() ? data.rmsDistance() : distances[distances.size() / 2]) / 2;
}

void settleFormat1Scale(Experiment& experiment, const Dataset& data) {
    if (std::exchange(experiment.logDetScaleForFacility, false) && !experiment.lengthScale)
        experiment.lengthScale = usualLengthScale(data);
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
