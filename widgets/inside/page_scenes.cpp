#include "widgets/inside/inside_view.h"

#include "core/base/phrases.h"

#include <fmt/format.h>

namespace riffle {

Scene lifetimesScene(const ViewState& shown, const MarkedItems& pointing) {
    const Step step = shown.frame->step;
    if (step == 0) return {};
    const Stream& stream = shown.plan->stream;
    const std::vector<ItemId> summary = shown.summary();
    const ItemId item = pointing.foremost().value_or(summary.empty() ? step - 1 : summary.front());
    const std::string name = "row " + grouped(stream.data().rowNumber(item));
    return {.panels = {describeLifetimes(stream, item, shown.frame->position(), name)},
            .note =
                stream.samples() == 1
                    ? "Without decay nothing is random: an item has one life. Point at any item to see it."
                    : "One life for each sample; those past “now” are the item's mask. Its true chance is " +
                          percent(shown.chanceOf(item)) + "."};
}

Scene estimateScene(const ViewState& shown) {
    if (!shown.question()->estimates) return {};
    const CurvePoint& now = shown.frame->results[shown.entrant()].now;
    const auto figureOf = [](const CurvePoint& point) {
        return point.answered ? rounded(point.value) : "no answer";
    };
    Readout figures{shown.plan->estimand->estimator->valueName(),
                    {{"estimate", figureOf(now), Emphasis::Leading}}};
    // The truth may trail the stream; it is then named with its own step.
    if (const auto& exact = shown.baselineLatest; exact && shown.plan->experiment.baseline)
        figures.lines.push_back(
            {exact->now.step == now.step ? "exact" : "exact, at item " + grouped(exact->now.step),
             figureOf(exact->now)});
    figures.lines.push_back({"promised to lie in",
                             now.bracket ? rounded(now.bracket->lo) + " … " + rounded(now.bracket->hi) : "–",
                             Emphasis::Removed});
    Scene scene = shown.frame->estimate;
    scene.panels.insert(scene.panels.begin(), figures);
    return scene;
}

Spans describeLifetimes(const Stream& stream, ItemId item, Position position, const std::string& name) {
    std::vector<Moment> deaths(stream.samples());
    const Moment arrival = stream.item(item, deaths).arrival;
    std::sort(deaths.begin(), deaths.end(), std::greater<>());

    Spans panel{
        .from = arrival, .to = stream.now(position), .now = stream.now(position), .fromLabel = "arrival"};
    std::size_t alive = 0;
    for (const Moment death : deaths) {
        alive += panel.now < death ? 1 : 0;
        panel.spans.push_back({arrival, death, panel.now < death ? Emphasis::Normal : Emphasis::Removed});
        if (death < kNever) panel.to = std::max(panel.to, death);
    }
    if (panel.to <= panel.from) panel.to = panel.from + 1;
    panel.toLabel = "+" + stream.timescale().format(panel.to - panel.from);
    panel.title = deaths.size() == 1 ? fmt::format("Life of {}: {}", name, alive > 0 ? "counts" : "over")
                                     : fmt::format("Lives of {}: {} of {} go on", name, alive, deaths.size());
    return panel;
}

} // namespace riffle
