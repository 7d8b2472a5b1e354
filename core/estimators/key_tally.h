#pragma once

#include "facts.h"

namespace riffle {

struct KeyCount {
    Key key = 0;
    /// The first that has the key.
    ItemId item = 0;
    std::size_t count = 0;
};

/// Commonest first, and among equals in the stream's order.
std::vector<KeyCount> tallyKeys(const Facts& facts, std::span<const ItemId> items);
std::vector<ItemId> itemsWithKey(const Facts& facts, std::span<const ItemId> items, Key key);
/// Never empty.
std::string keyLabel(const Facts& facts, ItemId item);

} // namespace riffle
