#include "shown.h"

namespace riffle {

const Entrant* Shown::attended() const {
    if (!frame || frame->attention.entrant >= plan->entrants.size()) return nullptr;
    return &plan->entrants[frame->attention.entrant];
}

std::vector<ItemId> Shown::summary() const {
    if (!attended()) return {};
    std::vector<ItemId> items = frame->standings[frame->attention.entrant].items;
    std::sort(items.begin(), items.end());
    return items;
}

} // namespace riffle
