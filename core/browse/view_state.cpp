#include "core/browse/view_state.h"

#include "core/base/phrases.h"
#include "core/browse/digest.h"

namespace riffle {

const Entrant* ViewState::inspected() const {
    if (!frame || entrant() >= plan->entrants.size()) return nullptr;
    return &plan->entrants[entrant()];
}

std::optional<double> ViewState::shareOf(std::size_t index) const {
    if (questionOf(index) != question()) return std::nullopt;
    const Curve shares = shareCurve(frame->results[index].curve, baseline);
    return shares.empty() ? std::nullopt : std::optional(shares.back().value);
}

const AlgorithmResult* ViewState::baselineOnStage() const {
    const bool current = resting() && !stage.answerOnly && baselineLatest &&
                         baselineLatest->now.step == frame->step && baselineLatest->now.at == now();
    return current && questionOf(entrant()) == question() && !stage.hidden.contains(baselineEntry().title)
               ? &*baselineLatest
               : nullptr;
}

std::vector<const Layer*> ViewState::layers() const {
    std::vector<const Layer*> visible;
    if (stage.answerOnly || entrant() != frame->inspection.entrant) return visible;
    for (const Layer& layer : frame->scene.layers)
        if (!stage.hidden.contains(nameOf(layer))) visible.push_back(&layer);
    return visible;
}

bool ViewState::showsLifetimes() const {
    const Model model = plan->stream.model();
    return model == Model::Expiry || (model == Model::Window && question()->measuresDistance);
}

bool ViewState::isAboutInside() const {
    return question()->estimates && !plan->estimand->entry->planar;
}

bool hasSureEnds(const Plan& plan) {
    return plan.stream.model() == Model::Window || plan.stream.model() == Model::Expiry;
}

RemainingLife remainingLife(const ViewState& shown, ItemId item) {
    const Stream& stream = shown.plan->stream;
    const double chance = shown.chanceOf(item);
    if (!hasSureEnds(*shown.plan))
        return {chance, percent(chance), "chance " + percent(chance), chance < 0.01};
    const Moment end = stream.lastDeath(item);
    if (chance == 0) return {0, "expired", "expired", true};
    if (end == kNever) return {1, "for ever", "never ends"};
    const std::string left = stream.timescale().format(end - shown.now());
    return {(end - shown.now()) / (end - stream.arrival(item)), left, "ends in " + left};
}

bool showsGroups(const ViewState& shown) {
    return shown.hasGroups() || (shown.inspected() && shown.projection->kind == Projection::Kind::Neighbours);
}

void ViewState::setGroups(const std::shared_ptr<const Digest>& digest) {
    groups = digest;
    if (!colouring) colouring = {digest, &digest->colouring};
}

std::vector<ItemId> ViewState::answer() const {
    return inspected() ? frame->results[entrant()].items : std::vector<ItemId>();
}

std::vector<ItemId> ViewState::summary() const {
    std::vector<ItemId> items = answer();
    std::sort(items.begin(), items.end());
    return items;
}

std::vector<ItemId> ViewState::numbered() const {
    std::vector<ItemId> items = summary();
    if (hasGroups())
        std::ranges::stable_sort(items, {}, [&](ItemId item) { return cardOf(item).value_or(SIZE_MAX); });
    return items;
}

std::optional<std::size_t> ViewState::cardOf(ItemId item) const {
    if (!groups || stage.only) return std::nullopt;
    const auto card = std::ranges::find(groups->summary, item);
    return card == groups->summary.end() ? std::nullopt
                                         : std::optional<std::size_t>(card - groups->summary.begin());
}

} // namespace riffle
