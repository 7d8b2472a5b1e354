#include "shown.h"

namespace riffle {

const Entrant* Shown::attended() const {
    if (!frame || entrant() >= plan->entrants.size()) return nullptr;
    return &plan->entrants[entrant()];
}

std::optional<double> Shown::shareOf(std::size_t index) const {
    const Curve shares = shareCurve(frame->standings[index].curve, baseline);
    return shares.empty() ? std::nullopt : std::optional(shares.back().value);
}

std::span<const ItemId> Shown::baselineItems() const {
    if (!resting || !baselineLatest || baselineLatest->point.step != frame->step) return {};
    return baselineLatest->items;
}

std::vector<ItemId> Shown::summary() const {
    if (!attended()) return {};
    std::vector<ItemId> items = frame->standings[entrant()].items;
    std::sort(items.begin(), items.end());
    return items;
}

} // namespace riffle
