#pragma once

#include "core/data/dataset.h"

// An item in words, for lists, tooltips and reports. All of it is plain text, and may be the user's.
namespace riffle {

/// The item's tags as its cells have them, without values.
std::vector<std::string> itemTags(const Dataset& data, ItemId item);
/// The item's label, or else its tags, or else its row.
std::string itemTitle(const Dataset& data, ItemId item);
/// The item's arrival, or so much later. Empty without a time column.
std::string itemTime(const Dataset& data, ItemId item, double later = 0);
/// "row 12 · magnitude 4.6 · 6 Feb 2018"
std::string itemDetails(const Dataset& data, ItemId item);
/// "1,707 rows · places"
std::string describe(const Dataset& data, Space space);

} // namespace riffle
