#include "picks.h"

#include <algorithm>

namespace riffle {

std::vector<ItemId> itemsOfPicks(std::span<const Pick> picks) {
    std::vector<ItemId> items;
    items.reserve(picks.size());
    for (const Pick& pick : picks) items.push_back(pick.item);
    return items;
}

std::vector<ItemId> distinctItems(std::vector<ItemId> items) {
    std::sort(items.begin(), items.end());
    items.erase(std::unique(items.begin(), items.end()), items.end());
    return items;
}

void weighPicksEvenly(Sample& sample, double count) {
    sample.terms.reserve(sample.picks.size());
    for (const Pick& pick : sample.picks)
        sample.terms.push_back({pick, count / sample.picks.size(), sample.groups++});
}

} // namespace riffle
