#pragma once

#include "core/algorithms/sampling/reservoir_slots.h"

namespace riffle {

/// Samples of the last n items: Braverman, Ostrovsky and Zaniolo, "Optimal Sampling from Sliding Windows",
/// sections 2 and 3. The stream is cut into blocks of n, with a reservoir for the last full one and another
/// for the one being filled. The old block has lost as many items as the new one has gained, so an expired
/// pick can be replaced from the new one.
class Blocks {
public:
    /// Each copy is a sample of `capacity` items without replacement.
    Blocks(std::uint64_t length, std::size_t capacity, std::size_t copies);

    void add(const Item& item, const PickTracker& tracker, KeyedRandom random, Tracer trace);
    /// Appends that copy's sample. Each of its places is uniform on the window.
    void draw(std::size_t copy, std::vector<Pick>& picks) const;

    bool isActive(const Pick& pick) const { return pick.item + m_length >= m_step; }
    std::uint64_t length() const { return m_length; }
    const ReservoirSlots& old() const { return m_old; }
    const ReservoirSlots& current() const { return m_current; }
    std::size_t entries() const { return m_old.picks().size() + m_current.picks().size(); }
    void listItems(std::vector<ItemId>& items) const;

private:
    void traceChange(ItemId item, const ReservoirSlots::Change& change, Tracer trace) const;

    std::uint64_t m_length;
    Step m_step = 0;
    ReservoirSlots m_old;
    ReservoirSlots m_current;
};

} // namespace riffle
