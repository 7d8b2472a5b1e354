#include "core/estimators/key_tally.h"

#include <unordered_map>

namespace riffle {

std::vector<KeyCount> tallyKeys(const ItemAttributes& attributes, std::span<const ItemId> items) {
    std::unordered_map<Key, std::size_t> places;
    std::vector<KeyCount> tally;
    for (const ItemId item : items) {
        const auto [place, isNew] = places.try_emplace(attributes.key(item), tally.size());
        if (isNew) tally.push_back({place->first, item});
        ++tally[place->second].count;
    }
    std::sort(tally.begin(), tally.end(), [](const KeyCount& a, const KeyCount& b) {
        return a.count != b.count ? a.count > b.count : a.item < b.item;
    });
    return tally;
}

std::vector<ItemId> itemsWithKey(const ItemAttributes& attributes, std::span<const ItemId> items, Key key) {
    std::vector<ItemId> found;
    std::ranges::copy_if(items, std::back_inserter(found),
                         [&](ItemId item) { return attributes.key(item) == key; });
    return found;
}

std::string keyLabel(const ItemAttributes& attributes, ItemId item) {
    const std::string text = attributes.keyText(item);
    return text.empty() ? "(empty)" : text;
}

} // namespace riffle
