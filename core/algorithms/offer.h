#pragma once

#include "candidate_set.h"

namespace riffle {

/// Offers one arriving item to many sets. Each distinct set is evaluated once, and sets that were shared
/// before the item stay shared after it.
class Offer {
public:
    explicit Offer(const Item& item, SampleMask mask = SampleMask::all(1));
    ~Offer();
    Offer(const Offer&) = delete;
    Offer& operator=(const Offer&) = delete;

    const Item& item() const { return m_arrival.item(); }
    const SampleMask& mask() const { return m_mask; }
    const HeldItem& held() { return m_arrival.held(); }

    double gainFor(const CandidateSet& set);
    /// The set with the item added.
    SetPtr grown(const CandidateSet& set);

private:
    struct Memory;

    /// The last offer's on this thread, so that an item seldom allocates.
    static std::unique_ptr<Memory>& spareMemory();

    Arrival m_arrival;
    SampleMask m_mask;
    std::unique_ptr<Memory> m_memory;
};

} // namespace riffle
