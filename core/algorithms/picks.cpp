#include "core/algorithms/picks.h"

#include "core/base/ranges.h"

namespace riffle {

std::vector<ItemId> itemsOfPicks(std::span<const Pick> picks) {
    return mapped<ItemId>(picks, [&](const Pick& pick) { return pick.item; });
}

std::vector<ItemId> distinctItems(std::vector<ItemId> items) {
    sortUnique(items);
    return items;
}

void weighPicksEvenly(Sample& sample, double count) {
    sample.terms.reserve(sample.picks.size());
    for (const Pick& pick : sample.picks)
        sample.terms.push_back({pick, count / sample.picks.size(), sample.groups++});
}

} // namespace riffle
