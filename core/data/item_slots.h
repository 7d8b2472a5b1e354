#pragma once

#include "core/data/ids.h"

#include <algorithm>
#include <vector>

namespace riffle {

/// Which items of a stream are at hand, and where each lies in arrays that hold just those, in stream order.
/// Of a file they are all there. Of live input they are the recent ones, and some older ones.
class ItemSlots {
public:
    class Iterator {
    public:
        Iterator(const ItemSlots& items, std::size_t slot) : m_items(&items), m_slot(slot) {}
        ItemId operator*() const { return m_items->itemIn(m_slot); }
        void operator++() { ++m_slot; }
        bool operator==(const Iterator&) const = default;

    private:
        const ItemSlots* m_items;
        std::size_t m_slot;
    };

    ItemSlots() = default;
    /// `older` is ascending, and below `firstRecent`.
    explicit ItemSlots(Step arrived, ItemId firstRecent = 0, std::vector<ItemId> older = {})
        : m_arrived(arrived), m_firstRecent(firstRecent), m_older(std::move(older)) {}

    Step arrived() const { return m_arrived; }
    /// From this item on, none is missing.
    ItemId firstRecent() const { return m_firstRecent; }
    std::size_t count() const { return m_older.size() + (m_arrived - m_firstRecent); }
    bool holds(ItemId item) const { return item < m_arrived && itemIn(slotOf(item)) == item; }

    /// For an item that was let go, the slot of the next that is held.
    std::size_t slotOf(ItemId item) const {
        if (item >= m_firstRecent) return m_older.size() + (item - m_firstRecent);
        return std::lower_bound(m_older.begin(), m_older.end(), item) - m_older.begin();
    }
    ItemId itemIn(std::size_t slot) const {
        return slot < m_older.size() ? m_older[slot]
                                     : m_firstRecent + static_cast<ItemId>(slot - m_older.size());
    }

    Iterator begin() const { return {*this, 0}; }
    Iterator end() const { return {*this, count()}; }

private:
    Step m_arrived = 0;
    ItemId m_firstRecent = 0;
    std::vector<ItemId> m_older;
};

/// What a replay still needs of the live input so far.
struct Retention {
    /// It will not go back before this step.
    Step earliest = 0;
    ItemId firstRecent = 0;
    /// In any order.
    std::vector<ItemId> older;
};

} // namespace riffle
