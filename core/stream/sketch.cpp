#include "core/stream/sketch.h"

#include "core/base/errors.h"

#include <unordered_set>

namespace riffle {

std::vector<ItemId> Evidence::items() const {
    std::vector<ItemId> items;
    std::unordered_set<ItemId> known;
    if (sample)
        for (const Pick& pick : sample->picks)
            if (known.insert(pick.item).second) items.push_back(pick.item);
    return items;
}

Evidence Sketch::evidence(Moment at) const {
    if (!(at >= now()))
        throw UsageError(
            "A sketch cannot answer for the past: what has expired is gone. Go back in the replay instead.");
    return evidenceAt(at);
}

} // namespace riffle
