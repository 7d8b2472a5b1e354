#include "slots.h"

#include "phrases.h"

#include <fmt/format.h>

namespace riffle {

Footprint footprintOfSlots(std::vector<ItemId> held) {
    std::sort(held.begin(), held.end());
    const std::size_t bytes = held.size() * sizeof(ItemId);
    return {std::move(held), bytes};
}

Scene describeSlots(std::span<const ItemId> held, Step seen, double chance) {
    Bars ages{.title = "Age of each slot's item, in items"};
    bool kept = false;
    for (const ItemId item : held) {
        kept = kept || item + 1 == seen;
        ages.bars.push_back({.label = fmt::format("slot {}", ages.bars.size() + 1),
                             .value = double(seen - 1 - item),
                             .item = item});
    }
    Scene scene{.panels = {std::move(ages)}};
    if (seen > 0)
        scene.note = fmt::format("Item {} had a chance of {} to be kept, and {}.", grouped(seen),
                                 rounded(chance), kept ? "is" : "is passed over");
    return scene;
}

} // namespace riffle
