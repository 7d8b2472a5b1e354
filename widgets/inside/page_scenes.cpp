#include "page_scenes.h"

#include "item_scenes.h"
#include "phrases.h"

namespace riffle {

Scene lifetimesScene(const Shown& shown, const Pointing& pointing) {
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

Scene estimateScene(const Shown& shown) {
    if (shown.question() != Question::Estimate) return {};
    const CurvePoint& now = shown.frame->standings[shown.entrant()].now;
    const auto figureOf = [](const CurvePoint& point) {
        return point.answered ? rounded(point.value) : "no answer";
    };
    Readout figures{shown.plan->estimand->estimator->valueName(),
                    {{"estimate", figureOf(now), Emphasis::Leading}}};
    // The truth may trail the stream; it is then named with its own step.
    if (const auto& exact = shown.baselineLatest; exact && shown.plan->experiment.baseline)
        figures.lines.push_back(
            {exact->point.step == now.step ? "exact" : "exact, at item " + grouped(exact->point.step),
             figureOf(exact->point)});
    figures.lines.push_back({"promised to lie in",
                             now.bracket ? rounded(now.bracket->lo) + " … " + rounded(now.bracket->hi) : "–",
                             Emphasis::Removed});
    Scene scene = shown.frame->estimate;
    scene.panels.insert(scene.panels.begin(), figures);
    return scene;
}

} // namespace riffle
