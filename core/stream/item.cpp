#include "core/stream/item.h"

namespace riffle {

std::size_t Item::bytes() const {
    return sizeof(ItemCopy) + point.size_bytes() + tags.size_bytes() + deaths.size_bytes() +
           costs.size_bytes() + tagValues.size_bytes() + vector.unscaled().size_bytes();
}

void ItemCopy::assign(const Item& item) {
    m_item = item;
    m_numbers.clear();
    m_numbers.reserve(item.point.size() + item.deaths.size() + item.costs.size() + item.tagValues.size());
    for (auto* view : {&m_item.point, &m_item.deaths, &m_item.costs, &m_item.tagValues})
        if (!view->empty())
            *view = {m_numbers.insert(m_numbers.end(), view->begin(), view->end()), view->size()};
    m_tags.assign(item.tags.begin(), item.tags.end());
    m_item.tags = m_tags;
    m_vector.assign(item.vector.unscaled().begin(), item.vector.unscaled().end());
    m_item.vector = {m_vector, item.vector.factor()};
}

HeldItem hold(const Item& item) {
    const auto copy = std::make_shared<ItemCopy>();
    copy->assign(item);
    return {copy, &copy->item()};
}

} // namespace riffle
