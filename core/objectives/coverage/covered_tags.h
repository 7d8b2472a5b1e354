#pragma once

#include "core/objectives/pool_allocator.h"
#include "core/stream/item.h"

#include <algorithm>
#include <bit>

namespace riffle {

/// For each tag, the samples in which it is covered. Open addressing, so that a copy is one block move.
template <class Samples>
class CoveredTags {
public:
    struct Slot {
        TagId tag;
        /// Zero in a free slot.
        Samples samples;
    };

    CoveredTags() : m_slots(PoolAllocator<Slot>().allocate(m_capacity)) {
        std::fill_n(m_slots, m_capacity, Slot{});
    }
    /// A copy with room for so many more.
    CoveredTags(const CoveredTags& other, std::size_t more)
        : m_count(other.m_count),
          m_capacity(std::max(other.m_capacity, std::bit_ceil((m_count + more) * 3 / 2 + 1))),
          m_slots(PoolAllocator<Slot>().allocate(m_capacity)) {
        if (m_capacity == other.m_capacity) {
            std::copy_n(other.m_slots, m_capacity, m_slots);
            return;
        }
        std::fill_n(m_slots, m_capacity, Slot{});
        for (const Slot& slot : std::span(other.m_slots, other.m_capacity))
            if (slot.samples) m_slots[placeOf(slot.tag)] = slot;
    }
    ~CoveredTags() { PoolAllocator<Slot>().deallocate(m_slots, m_capacity); }
    CoveredTags(const CoveredTags&) = delete;
    CoveredTags& operator=(const CoveredTags&) = delete;

    /// The tag's slot, or the free one that it would take.
    std::size_t placeOf(TagId tag) const {
        std::size_t place = (tag * std::uint64_t{0x9E3779B97F4A7C15} >> 40) & (m_capacity - 1);
        while (m_slots[place].samples && m_slots[place].tag != tag) place = (place + 1) & (m_capacity - 1);
        return place;
    }
    Samples at(std::size_t place) const { return m_slots[place].samples; }
    void put(std::size_t place, Slot slot) {
        m_count += at(place) ? 0 : 1;
        m_slots[place] = slot;
    }
    bool empty() const { return m_count == 0; }
    std::size_t bytes() const { return m_capacity * sizeof(Slot); }

private:
    std::size_t m_count = 0;
    std::size_t m_capacity = 64;
    Slot* m_slots;
};

} // namespace riffle
