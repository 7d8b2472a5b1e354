#include "core/estimators/estimate_scenes.h"
#include "core/estimators/key_tally.h"
#include "core/estimators/sample_statistic.h"
#include "core/questions/question.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace riffle {
namespace {

AlgorithmResult resultOf(const ProblemInstance& instance, std::optional<Reading> reading, Position position,
                         std::size_t activeThen) {
    AlgorithmResult result{.now = {.step = position.step,
                                   .active = instance.problem.sketch.ahead > 0
                                                 ? instance.stream.activeItems(position).size()
                                                 : activeThen,
                                   .at = instance.stream.now(position),
                                   .answered = reading.has_value()}};
    if (!reading) return result;
    result.now.value = reading->value;
    result.now.bracket = reading->truth;
    result.parts = std::move(reading->parts);
    return result;
}

/// A sketch sees only hashes of keys, so it leaves its gauges to be named after their items.
void labelByKeys(Scene& scene, const ItemAttributes& attributes) {
    for (Panel& panel : scene.panels)
        if (auto* gauges = std::get_if<Gauges>(&panel))
            for (Gauges::Gauge& gauge : gauges->gauges)
                if (gauge.label.empty()) gauge.label = keyLabel(attributes, *gauge.parts.front().item);
}

/// The count, or the weight, that will be left at each later moment.
Scene forecastOf(const ProblemInstance& instance, const Sketch& sketch, Position position, bool weighs) {
    constexpr int moments = 32;
    const Stream& stream = instance.stream;
    if (!stream.canLookAhead()) return {};
    const Moment now = stream.now(position);
    std::vector<std::pair<double, double>> lives;
    for (const ItemId item : stream.activeItems(position))
        lives.emplace_back(stream.lastDeath(item) - now, weighs ? stream.attributes().weight(item) : 1);
    std::sort(lives.begin(), lives.end());
    // By the stream and not by the items, so that the axis holds still under the handle.
    const double usual =
        stream.meanLife() < kNever ? stream.meanLife() * (stream.model() == Model::Window ? 1 : 3) : 1;
    const double horizon = std::max(usual, instance.problem.sketch.ahead);

    using Style = Plot::Series::Style;
    Plot::Series band{"promised", Style::Band};
    Plot::Series estimate{"estimate", Style::Line, Emphasis::Leading};
    Plot::Series truth{"truth", Style::Truth};
    double left = std::accumulate(lives.begin(), lives.end(), 0.0,
                                  [](double sum, const auto& life) { return sum + life.second; });
    auto life = lives.begin();
    for (int moment = 0; moment <= moments && position.step > 0; ++moment) {
        const double later = horizon * moment / moments;
        for (; life != lives.end() && life->first <= later; ++life) left -= life->second;
        const Figure count = sketch.evidence(now + later).count;
        band.points.push_back({.x = later, .y = count.truth.lo, .top = count.truth.hi});
        estimate.points.push_back({later, count.value});
        truth.points.push_back({later, life == lives.end() ? 0 : left});
    }
    const std::string ahead = instance.problem.sketch.ahead > 0
                                  ? "in " + stream.timescale().format(instance.problem.sketch.ahead)
                                  : "now";
    return {.panels = {Plot{.fromLabel = "now",
                            .toLabel = "in " + stream.timescale().format(horizon),
                            .series = {band, estimate, truth},
                            .yName = weighs ? "weight left" : "items left",
                            .line = instance.problem.sketch.ahead,
                            .lineName = "the answer " + ahead,
                            .lineIsHandle = true}}};
}

/// A statistic of the items that are active at the moment that the experiment looks ahead to.
class EstimateQuestion final : public Question {
public:
    using Question::Question;

    AlgorithmResult ask(const ProblemInstance& instance, const CatalogEntry& entry,
                        const Algorithm& algorithm, Position position,
                        AlgorithmScenes* scenes) const override {
        const Stopwatch stopwatch;
        const auto& sketch = dynamic_cast<const Sketch&>(algorithm);
        const Estimand& estimand = *instance.estimand;
        const double ahead = instance.problem.sketch.ahead;
        const std::vector<ItemId> active = instance.stream.activeItems(position, ahead);
        const Evidence evidence = sketch.evidence(instance.stream.now(position) + ahead);
        const Population population{instance.stream, active};
        AlgorithmResult result =
            resultOf(instance,
                     evidence.statistic ? readingWithin(evidence.statistic->value, evidence.statistic->truth)
                                        : estimand.estimator->estimate(population, evidence),
                     position, active.size());
        result.items = evidence.items();
        result.now.entries = sketch.entries();
        result.now.entryBound =
            sketch.entryBound({result.now.active, std::max(estimand.peakActive, result.now.active)});
        result.time = stopwatch.elapsed();
        // A sampler that is blind to this forgetting promises nothing.
        if (!entry.scope.isFor(instance.stream.model())) result.now.bracket.reset();
        if (!scenes) return result;

        if (!evidence.statistic)
            scenes->estimate = estimand.estimator->describe(population, evidence);
        else if (const auto exact =
                     canDrawTruth(population) ? estimand.estimator->exact(population) : std::nullopt)
            scenes->estimate = errorAgainstPromise(*evidence.statistic, exact->value);
        if (entry.sketch.output == SketchOutput::KeyCounts)
            labelByKeys(scenes->scene, instance.stream.attributes());

        std::vector<Layer>& layers = scenes->scene.layers;
        for (Layer& layer : std::exchange(scenes->estimate.layers, {})) layers.push_back(std::move(layer));
        if (evidence.sample) layers.emplace_back(Marks{"in the sample", Marks::Style::Dot, evidence.items()});
        const auto isRegion = [](const Layer& layer) { return std::holds_alternative<Region>(layer); };
        if (estimand.entry->usesRegion && std::ranges::none_of(layers, isRegion))
            layers.emplace_back(Region{"range (drag it)", estimand.region});
        scenes->forecast =
            forecastOf(instance, sketch, position, entry.sketch.output == SketchOutput::WeightedSample);
        return result;
    }

    AlgorithmResult baseline(const ProblemInstance& instance, Position position,
                             const LiveItems& /*liveItems*/, const std::stop_token& /*stop*/) const override {
        const Stopwatch stopwatch;
        const std::vector<ItemId> active =
            instance.stream.activeItems(position, instance.problem.sketch.ahead);
        AlgorithmResult result =
            resultOf(instance, instance.estimand->estimator->exact({instance.stream, active}), position,
                     active.size());
        result.now.stored = result.now.entries = result.now.active;
        result.time = stopwatch.elapsed();
        return result;
    }

    const CatalogEntry& baselineEntry(const Problem& /*problem*/) const override {
        static const CatalogEntry exact{
            "exact", "Exact", "The same statistic of all active items.", {}, QuestionId::Estimate};
        return exact;
    }
};

} // namespace

const Question* estimateQuestion() {
    static const EstimateQuestion question({.name = "estimate",
                                            .valueTitle = "Estimate",
                                            .valueColumn = "value",
                                            .itemsTitle = "Sample",
                                            .answerPhrase = "the sample",
                                            .bracketName = "promised",
                                            .costName = "entries",
                                            .estimates = true});
    return &question;
}

} // namespace riffle
