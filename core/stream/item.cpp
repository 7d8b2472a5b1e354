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
    return sizeof(OwnedItem) + point.size_bytes() + tags.size_bytes() + deaths.size_bytes();
}

HeldItem hold(const Item& item) {
    const auto owned = std::make_shared<OwnedItem>();
    owned->numbers.reserve(item.point.size() + item.deaths.size());
    owned->numbers.assign(item.point.begin(), item.point.end());
    owned->numbers.insert(owned->numbers.end(), item.deaths.begin(), item.deaths.end());
    owned->tags.assign(item.tags.begin(), item.tags.end());
    owned->item = item;
    owned->item.point = std::span(owned->numbers).first(item.point.size());
    owned->item.deaths = std::span(owned->numbers).subspan(item.point.size());
    owned->item.tags = owned->tags;
    return {owned, &owned->item};
}

} // namespace riffle
