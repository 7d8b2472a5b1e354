#include "shown.h"

#include "digest.h"
#include "phrases.h"

namespace riffle {

const Entrant* Shown::attended() const {
    if (!frame || entrant() >= plan->entrants.size()) return nullptr;
    return &plan->entrants[entrant()];
}

std::optional<double> Shown::shareOf(std::size_t index) const {
    if (questionOf(index) != question()) return std::nullopt;
    const Curve shares = shareCurve(frame->standings[index].curve, baseline);
    return shares.empty() ? std::nullopt : std::optional(shares.back().value);
}

const BaselineResult* Shown::baselineOnStage() const {
    const bool current = resting && !plain && baselineLatest && baselineLatest->point.step == frame->step &&
                         baselineLatest->point.at == now();
    return current && questionOf(entrant()) == question() && !hidden.contains(baselineEntry().title)
               ? &*baselineLatest
               : nullptr;
}

std::vector<const Layer*> Shown::layers() const {
    std::vector<const Layer*> visible;
    if (plain || entrant() != frame->attention.entrant) return visible;
    for (const Layer& layer : frame->scene.layers)
        if (!hidden.contains(nameOf(layer))) visible.push_back(&layer);
    return visible;
}

bool Shown::showsLifetimes() const {
    const Model model = plan->stream.model();
    return model == Model::Expiry || (model == Model::Window && isGeometric(question()));
}

bool hasSureEnds(const Plan& plan) {
    return plan.stream.model() == Model::Window || plan.stream.model() == Model::Expiry;
}

Outlook outlook(const Shown& shown, ItemId item) {
    const Stream& stream = shown.plan->stream;
    const double chance = shown.chanceOf(item);
    if (!hasSureEnds(*shown.plan)) return {chance, percent(chance), "chance " + percent(chance)};
    const Moment end = stream.lastDeath(item);
    if (chance == 0) return {0, "expired", "expired"};
    if (end == kNever) return {1, "for ever", "never ends"};
    const std::string left = stream.timescale().format(end - shown.now());
    return {(end - shown.now()) / (end - stream.arrival(item)), left, "ends in " + left};
}

bool showsGroups(const Shown& shown) {
    return shown.hasGroups() || (shown.attended() && shown.projection->kind == Projection::Kind::Neighbours);
}

void Shown::setGroups(const std::shared_ptr<const Digest>& digest) {
    groups = digest;
    if (!colouring) colouring = {digest, &digest->colouring};
}

std::vector<ItemId> Shown::answer() const {
    return attended() ? frame->standings[entrant()].items : std::vector<ItemId>();
}

std::vector<ItemId> Shown::summary() const {
    std::vector<ItemId> items = answer();
    std::sort(items.begin(), items.end());
    return items;
}

std::vector<ItemId> Shown::numbered() const {
    std::vector<ItemId> items = summary();
    if (hasGroups())
        std::ranges::stable_sort(items, {}, [&](ItemId item) { return cardOf(item).value_or(SIZE_MAX); });
    return items;
}

std::optional<std::size_t> Shown::cardOf(ItemId item) const {
    if (!groups || only) return std::nullopt;
    const auto card = std::ranges::find(groups->summary, item);
    return card == groups->summary.end() ? std::nullopt
                                         : std::optional<std::size_t>(card - groups->summary.begin());
}

} // namespace riffle
