#include "key_tally.h"

#include <unordered_map>

namespace riffle {

std::vector<KeyCount> tallyKeys(const Facts& facts, std::span<const ItemId> items) {
    std::unordered_map<Key, std::size_t> places;
    std::vector<KeyCount> tally;
    for (const ItemId item : items) {
        const auto [place, isNew] = places.try_emplace(facts.key(item), tally.size());
        if (isNew) tally.push_back({place->first, item});
        ++tally[place->second].count;
    }
    std::sort(tally.begin(), tally.end(), [](const KeyCount& a, const KeyCount& b) {
        return a.count != b.count ? a.count > b.count : a.item < b.item;
    });
    return tally;
}

std::vector<ItemId> itemsWithKey(const Facts& facts, std::span<const ItemId> items, Key key) {
    std::vector<ItemId> found;
    std::copy_if(items.begin(), items.end(), std::back_inserter(found),
                 [&](ItemId item) { return facts.key(item) == key; });
    return found;
}

std::string keyLabel(const Facts& facts, ItemId item) {
    const std::string text = facts.keyText(item);
    return text.empty() ? "(empty)" : text;
}

} // namespace riffle
