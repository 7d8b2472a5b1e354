#pragma once

#include "core/stream/item_attributes.h"

namespace riffle {

struct KeyCount {
    Key key = 0;
    /// The first that has the key.
    ItemId item = 0;
    std::size_t count = 0;
};

/// Commonest first, and among equals in the stream's order.
std::vector<KeyCount> tallyKeys(const ItemAttributes& attributes, std::span<const ItemId> items);
std::vector<ItemId> itemsWithKey(const ItemAttributes& attributes, std::span<const ItemId> items, Key key);
/// Never empty.
std::string keyLabel(const ItemAttributes& attributes, ItemId item);

} // namespace riffle
