#include "core/experiment/plan.h"

#include "core/algorithms/steered_algorithm.h"
#include "core/base/phrases.h"
#include "core/data/features/feature_space.h"
#include "core/data/item_text.h"
#include "core/experiment/memory_check.h"
#include "core/experiment/steering.h"
#include "core/stream/data_clock.h"

#include <bit>
#include <filesystem>
#include <fmt/format.h>

namespace riffle {
namespace {

constexpr std::size_t kMostLiveWarnings = 50;

bool needsVectors(const Experiment& experiment) {
    const auto objective = statedObjective(experiment);
    return objective && objective->comparesRows;
}

bool needsPoints(const Experiment& experiment) {
    return !needsVectors(experiment) || experiment.estimate ||
           std::ranges::any_of(experiment.algorithms, [](const AlgorithmChoice& choice) {
               return catalogEntry(choice.name).question != QuestionId::Summary;
           });
}

const Experiment& checkNumbers(Experiment& experiment, const Dataset& data) {
    settleFormat1Scale(experiment, data);
    const ExperimentSpecs& specs = experimentSpecs();
    if (experiment.k) specs.k.checked(static_cast<std::int64_t>(*experiment.k));
    specs.clients.checked(static_cast<std::int64_t>(experiment.clients));
    specs.samples.checked(static_cast<std::int64_t>(experiment.samples));
    specs.noise.checked(experiment.noise);
    if (experiment.lengthScale) specs.lengthScale.checked(*experiment.lengthScale);
    if (experiment.algorithms.size() > Plan::kMostAlgorithms)
        throw UsageError("At most {} algorithms can run together.", Plan::kMostAlgorithms);
    return experiment;
}

/// Looks through the file at the first call, which the plan's constructor makes if any will be made.
std::function<double()> largestSingleOf(const std::shared_ptr<const Objective>& objective,
                                        const DatasetPtr& data,
                                        const std::shared_ptr<const RowVectors>& vectors) {
    return [=, largest = std::make_shared<std::optional<double>>(objective->largestSingle())] {
        if (*largest) return **largest;
        const SetPtr empty = objective->emptySet(1);
        double found = 0;
        for (ItemId id = 0; id < data->fitted(); ++id)
            found = std::max(found, empty->gain(bareItem(*data, vectors.get(), id), plainMask()));
        return largest->emplace(found);
    };
}

Metric metricFor(const Experiment& experiment, const Dataset& data) {
    const Metric metric = experiment.metric.value_or(data.metric());
    if ((metric == Metric::GreatCircle) == (data.metric() == Metric::GreatCircle)) return metric;
    throw UsageError(metric == Metric::GreatCircle ? "Great circles need places (--lat and --lon)."
                                                   : "Places are measured along great circles. For another "
                                                     "metric, give their columns as --features.");
}

ProblemInstance instanceOf(const Experiment& experiment, const DatasetPtr& data, const Plan* earlier,
                           const Progress& progress) {
    if (needsPoints(experiment)) data->preparePoints(progress.part(0, needsVectors(experiment) ? 0 : 1));
    Stream stream(data, experiment.forgetting, experiment.samples, experiment.seed,
                  Costs(*data, experiment.budgets, experiment.countLimit()),
                  ItemAttributes(data, attributeNeedsOf(experiment, *data)),
                  needsVectors(experiment)
                      ? rowVectorsFor(experiment, *data, earlier ? &earlier->stream : nullptr, progress)
                      : nullptr,
                  needsPoints(experiment));
    const ObjectiveChoice choice = objectiveChoiceOf(experiment, *data);
    checkMemoryOfObjective(experiment, stream, choice);
    const auto objective = choice.kind->make(choice, stream);
    const std::size_t k = experiment.countLimit().value_or(Plan::kLargestSummary);
    if (const auto centers = experiment.centers; centers && (*centers < 1 || *centers > k))
        throw UsageError("k′ must be from 1 to k, which is {}, not {}.", k, *centers);
    Problem problem{.objective = objective,
                    .k = k,
                    .samples = stream.samples(),
                    .seed = experiment.seed,
                    .timescale = stream.timescale(),
                    .knapsacks = stream.costs().knapsacks(),
                    .budgeted = !experiment.budgets.empty(),
                    .window =
                        stream.model() == Model::Window ? std::optional(stream.meanLife()) : std::nullopt,
                    .largestSingle = largestSingleOf(objective, data, stream.vectors()),
                    .metric = metricFor(experiment, *data),
                    .centers = experiment.centers.value_or(k)};
    if (stream.model() == Model::None && !data->isLive() && data->size() > 0)
        problem.lastOfAll = data->size() - 1;
    ProblemInstance instance{data, std::move(stream), choice, std::move(problem)};
    steer(instance, experiment);
    return instance;
}

StreamStats statsOf(const Stream& stream, const Problem& problem) {
    const Dataset& data = stream.data();
    return {problem.k,
            data.history().value_or(data.fitted()),
            stream.timescale().clock,
            stream.meanLife(),
            stream.meanGap(),
            problem.objective->largestSingle().has_value(),
            problem.metric,
            data.isLive()};
}

void checkSize(const Plan& plan, const Question* question) {
    const std::size_t k = plan.problem.k;
    if (question->estimates && k > Plan::kLargestSample)
        throw UsageError("k is {}, but a sample may hold at most {} items.", grouped(k),
                         grouped(Plan::kLargestSample));
    // Draws with replacement are not bounded by the rows.
    const bool fewRows = !plan.data->isLive() && plan.data->size() <= Plan::kLargestSummary &&
                         (k <= Plan::kLargestSample || plan.entrants.empty() ||
                          plan.entrants.back().entry->sketch.output == SketchOutput::Nothing);
    if (!question->estimates && k > Plan::kLargestSummary && !fewRows)
        throw UsageError("k is {}, but a summary of {} may hold at most {} items. Choose a smaller k.",
                         grouped(k), counted(plan.data->size(), "row"), Plan::kLargestSummary);
}

Space spaceOf(const Plan& plan) {
    const bool planar = plan.estimand && plan.estimand->entry->planar;
    return planar || plan.measuresDistance() ? Space::Points : plan.objective.space;
}

std::shared_ptr<const RowVectors> continuedVectors(const RowVectors* before, const Dataset& data) {
    return before ? std::make_shared<const RowVectors>(before->sharedSpace(), data, before) : nullptr;
}

std::string bareTitleOf(const Entrant& entrant) {
    return entrant.entry == &scriptEntry()
               ? std::filesystem::path(format(entrant.parameters.at("path"))).filename().string()
               : entrant.entry->title;
}

void giveTitles(std::vector<Entrant>& entrants) {
    for (Entrant& entrant : entrants) {
        std::vector<std::string> differences;
        for (const auto& parameter : entrant.parameters) {
            const auto differs = [&](const Entrant& other) {
                return other.entry == entrant.entry && bareTitleOf(other) == bareTitleOf(entrant) &&
                       other.parameters.at(parameter.first) != parameter.second;
            };
            // Of two parameters that fix each other, the one on the form says it all.
            const CatalogParameter& known = entrant.entry->parameter(parameter.first);
            if (!(known.advanced && !known.excludes.empty()) && std::ranges::any_of(entrants, differs))
                differences.push_back(parameter.first + '=' + format(parameter.second));
        }
        entrant.title = bareTitleOf(entrant) + (differences.empty() ? "" : ' ' + listed(differences));
    }
}

} // namespace

std::string describeData(const Plan& plan) {
    const Dataset& data = *plan.data;
    const std::string filtered = plan.experiment.filters.empty() ? "" : "filtered to ";
    if (!plan.stream.vectors()) return filtered + describe(data, plan.space);
    return fmt::format("{}{} · alike in {}", data.isLive() ? "" : filtered,
                       data.isLive() ? "live" : counted(data.size(), "row"),
                       describe(data.table(), plan.stream.vectors()->space().settings().columns));
}

std::string describeObjective(const Plan& plan) {
    std::string text(plan.objective.kind->name);
    if (plan.objective.similarity == Similarity::Cosine) text += " by cosine";
    if (plan.objective.similarity == Similarity::Rbf)
        text += fmt::format(" at length scale {}{}", rounded(plan.objective.lengthScale),
                            plan.data->metric() == Metric::GreatCircle ? " km" : "");
    return text;
}

Experiment settledExperiment(const Plan& plan) {
    Experiment experiment = plan.experiment;
    const Table& table = plan.data->table();
    experiment.k = experiment.countLimit();
    experiment.objective = plan.objective.kind;
    experiment.similarity = plan.objective.similarity;
    // The axes of a drawing have no roles to guess, and its scale follows the points as they are drawn.
    if (experiment.source.kind != Source::Kind::Drawn) {
        experiment.roles = choicesFor(table, plan.data->roles(), experiment.roles);
        experiment.roles.scale = plan.data->roles().scale;
        if (plan.objective.similarity == Similarity::Rbf) experiment.lengthScale = plan.objective.lengthScale;
    }
    if (const auto& vectors = plan.stream.vectors()) {
        experiment.language = vectors->space().language();
        experiment.alike.emplace();
        for (const std::size_t column : vectors->space().settings().columns.all())
            experiment.alike->push_back(table.columns[column].name);
    }
    return experiment;
}

RoleChoices roleChoicesFor(const Experiment& experiment, const Table& table) {
    RoleChoices choices = experiment.roles;
    choices.seed = experiment.seed;
    choices.keepsIncomplete = needsVectors(experiment);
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

Plan::Plan(Experiment wanted, const DatasetPtr& dataset, const Plan* earlier, const Progress& progress)
    : ProblemInstance(instanceOf(checkNumbers(wanted, *dataset), dataset, earlier, progress)),
      experiment(std::move(wanted)), warnings(data->warnings().begin(), data->warnings().end()),
      skippedItems(stream.skippedItems()) {
    warnings.insert(warnings.end(), stream.warnings().begin(), stream.warnings().end());

    const StreamStats stats = statsOf(stream, problem);
    lifeInItems = stats.meanLife / stats.meanGap;
    if (estimatorOf(experiment))
        estimand = estimandOf(experiment, stream, stats, problem);
    else if (experiment.ahead.amount != 0)
        throw UsageError("Looking ahead is for estimates. Name one (--estimate).");
    for (const AlgorithmChoice& choice : experiment.algorithms) {
        const CatalogEntry& entry = catalogEntry(choice.name);
        if (const std::string objection = objectionTo(entry); !objection.empty()) throw UsageError(objection);
        entrants.push_back({&entry, entry.complete(choice.parameters, stats)});
        entrants.back().question = estimand && entry.sketch.output != SketchOutput::Nothing
                                       ? estimateQuestion()
                                       : questionFor(entry.question);
        checkSize(*this, entrants.back().question);
        const Parameters& parameters = entrants.back().parameters;

        if (data->isLive() && parameters.contains("passes") &&
            parameters.at("passes") != ParameterValue(std::int64_t{1}))
            throw UsageError("Live input goes by only once, so it allows one pass.");
    }
    giveTitles(entrants);
    if (entrants.empty()) checkSize(*this, estimand ? estimateQuestion() : summaryQuestion());
    space = spaceOf(*this);
    checkMemory(*this);
    // Refuses bad pairings now, not on the replay's thread.
    for (Entrant& entrant : entrants) {
        auto algorithm = start(entrant);
        // With live input, it would hold on to an endless record.
        if (entrant.entry == &scriptEntry() && !data->isLive()) entrant.script = std::move(algorithm);
    }
}

std::unique_ptr<Algorithm> Plan::start(const Entrant& entrant) const {
    return entrant.script ? entrant.script->clone()
                          : makeAlgorithm(*entrant.entry, problem, entrant.parameters);
}

std::vector<std::string> Plan::faultsIn(std::span<const AlgorithmResult> results) const {
    std::vector<std::string> faults;
    for (std::size_t i = 0; i < results.size(); ++i)
        if (!results[i].fault.empty()) faults.push_back(entrants[i].title + ' ' + results[i].fault);
    return faults;
}

Plan::Plan(const Plan& before, const DatasetPtr& dataset)
    : ProblemInstance{dataset,
                      Stream(dataset, before.experiment.forgetting, before.experiment.samples,
                             before.experiment.seed,
                             Costs(*dataset, before.experiment.budgets, before.experiment.countLimit()),
                             ItemAttributes(dataset, before.stream.attributes().needs()),
                             continuedVectors(before.stream.vectors().get(), *dataset),
                             before.stream.givesPoints()),
                      before.objective, before.problem, before.estimand},
      experiment(before.experiment), space(before.space), entrants(before.entrants),
      warnings(before.warnings), skippedItems(before.skippedItems), lifeInItems(before.lifeInItems) {
    // A warning is given once, though its count goes on.
    const auto addNew = [&](const auto& now, const auto& earlier) {
        for (std::size_t i = earlier.size(); i < now.size(); ++i)
            if (warnings.size() < kMostLiveWarnings) warnings.emplace_back(now[i]);
    };
    addNew(data->warnings(), before.data->warnings());
    addNew(stream.warnings(), before.stream.warnings());
    for (ItemId item = std::max(before.data->size(), data->items().firstRecent()); item < data->size();
         ++item)
        skippedItems += stream.isSkipped(item) ? 1 : 0;
}

std::string Plan::objectionTo(const CatalogEntry& entry) const {
    if (!entry.serves(objective.kind))
        return entry.scope.onlyObjective
                   ? fmt::format("{0} is only for {1} rows. Choose that summary (--summary {1}).",
                                 entry.title, entry.scope.onlyObjective->summaryName)
                   : entry.title + " needs a submodular objective, which that of unusual rows is not. Choose "
                                   "another summary.";
    if (std::string objection = entry.objectionTo(problem, stream); !objection.empty()) return objection;
    if (!estimand || entry.sketch.output == SketchOutput::Nothing || estimand->entry->canRead(entry.sketch))
        return {};
    std::vector<std::string> possible;
    for (const EstimatorEntry& estimator : estimators())
        if (estimator.canRead(entry.sketch)) possible.push_back(estimator.name);
    return fmt::format("{} cannot give the estimate {}. {}", entry.title, inQuotes(estimand->entry->name),
                       possible.empty() ? "Its sample is biased on purpose, so it runs only as a summary."
                                        : "It can give: " + listed(possible) + '.');
}

std::vector<const Question*> Plan::questions() const {
    std::vector<const Question*> all;
    for (const Entrant& entrant : entrants)
        if (!contains(all, entrant.question)) all.push_back(entrant.question);
    return all.empty() ? std::vector<const Question*>{summaryQuestion()} : all;
}

Step Plan::curveStride(Step last) const {
    return std::max(riffle::curveStride(last), hasCoarseCurves() ? std::bit_floor(last / 8) : 0);
}

bool Plan::asks(bool QuestionTraits::*trait) const {
    return std::ranges::any_of(questions(), [&](const Question* question) { return question->*trait; });
}

Position Plan::reachable(Position position) const {
    const Step step = std::clamp(position.step, data->earliest(), data->size());
    if (position.wait == 0 || data->isLive() || data->timeKind() == TimeKind::None) return step;
    return withinStep(*data, {step, position.wait});
}

bool Plan::sharesBaselineWith(const Plan& other) const {
    Experiment comparable = other.experiment;
    comparable.algorithms = experiment.algorithms;
    return data->isOneStreamWith(*other.data) && comparable == experiment &&
           estimatorOf(experiment) == estimatorOf(other.experiment);
}

} // namespace riffle
