#include "item.h"

namespace riffle {
namespace {

struct OwnedItem {
    Item item;
    std::vector<double> numbers;
    std::vector<TagId> tags;
};

} // namespace

std::size_t Item::bytes() const {
    return sizeof(OwnedItem) + point.size_bytes() + tags.size_bytes() + deaths.size_bytes() +
           costs.size_bytes() + tagValues.size_bytes();
}

HeldItem hold(const Item& item) {
    const auto owned = std::make_shared<OwnedItem>();
    owned->numbers.reserve(item.point.size() + item.deaths.size() + item.costs.size() +
                           item.tagValues.size());
    owned->tags.assign(item.tags.begin(), item.tags.end());
    owned->item = item;
    for (auto* view : {&owned->item.point, &owned->item.deaths, &owned->item.costs, &owned->item.tagValues})
        *view = {owned->numbers.insert(owned->numbers.end(), view->begin(), view->end()), view->size()};
    owned->item.tags = owned->tags;
    return {owned, &owned->item};
}

} // namespace riffle
