#include "estimates.h"

#include "estimand.h"

#include <numeric>
#include <utility>

namespace riffle {
namespace {

Standing standingOf(const Plan& plan, std::optional<Reading> reading, Position position,
                    std::size_t activeThen) {
    Standing standing{
        .now = {.step = position.step,
                .active = plan.problem.ahead > 0 ? plan.stream.activeItems(position).size() : activeThen,
                .at = plan.stream.now(position),
                .answered = reading.has_value()}};
    if (!reading) return standing;
    standing.now.value = reading->value;
    standing.now.bracket = reading->truth;
    standing.parts = std::move(reading->parts);
    return standing;
}

/// The count, or the weight, that will be left at each later moment.
Scene forecastOf(const Plan& plan, const Sketch& sketch, Position position, bool weighs) {
    constexpr int moments = 32;
    const Stream& stream = plan.stream;
    if (!canLookAhead(stream)) return {};
    const Moment now = stream.now(position);
    std::vector<std::pair<double, double>> lives;
    for (const ItemId item : stream.activeItems(position))
        lives.emplace_back(stream.lastDeath(item) - now, weighs ? stream.facts().weight(item) : 1);
    std::sort(lives.begin(), lives.end());
    // By the stream and not by the items, so that the axis holds still under the handle.
    const double usual =
        stream.meanLife() < kNever ? stream.meanLife() * (stream.model() == Model::Window ? 1 : 3) : 1;
    const double horizon = std::max(usual, plan.problem.ahead);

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
    const std::string ahead =
        plan.problem.ahead > 0 ? "in " + stream.timescale().format(plan.problem.ahead) : "now";
    return {.panels = {Plot{.fromLabel = "now",
                            .toLabel = "in " + stream.timescale().format(horizon),
                            .series = {band, estimate, truth},
                            .yName = weighs ? "weight left" : "items left",
                            .line = plan.problem.ahead,
                            .lineName = "the answer " + ahead,
                            .lineIsHandle = true}}};
}

} // namespace

Estimation::Estimation(const Plan& plan, const Sketch& sketch, Position position)
    : m_plan(plan), m_sketch(sketch), m_position(position),
      m_active(plan.stream.activeItems(position, plan.problem.ahead)),
      m_evidence(sketch.evidence(plan.stream.now(position) + plan.problem.ahead)) {}

Standing Estimation::standing() const {
    const Estimand& estimand = *m_plan.estimand;
    Standing standing =
        standingOf(m_plan, estimand.estimator->estimate({m_plan.stream, m_active}, m_evidence), m_position,
                   m_active.size());
    standing.items = m_evidence.items();
    standing.now.entries = m_sketch.entries();
    standing.now.entryBound =
        m_sketch.entryBound({standing.now.active, std::max(estimand.peakActive, standing.now.active)});
    return standing;
}

void Estimation::describe(Frame& frame) const {
    const Estimand& estimand = *m_plan.estimand;
    frame.estimate = estimand.estimator->describe({m_plan.stream, m_active}, m_evidence);
    std::vector<Layer>& layers = frame.scene.layers;
    for (Layer& layer : std::exchange(frame.estimate.layers, {})) layers.push_back(std::move(layer));
    if (m_evidence.sample) layers.emplace_back(Marks{"in the sample", Marks::Style::Dot, m_evidence.items()});
    if (estimand.entry->usesRegion && std::none_of(layers.begin(), layers.end(), [](const Layer& layer) {
            return std::holds_alternative<Region>(layer);
        }))
        layers.emplace_back(Region{"range (drag it)", estimand.region});
    frame.forecast =
        forecastOf(m_plan, m_sketch, m_position,
                   m_plan.entrants[frame.attention.entrant].entry->yield == Yield::WeightedSample);
}

Standing exactOf(const Plan& plan, Position position) {
    const std::vector<ItemId> active = plan.stream.activeItems(position, plan.problem.ahead);
    Standing standing =
        standingOf(plan, plan.estimand->estimator->exact({plan.stream, active}), position, active.size());
    standing.now.stored = standing.now.entries = standing.now.active;
    return standing;
}

} // namespace riffle
