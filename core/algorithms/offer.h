#pragma once

#include "core/objectives/candidate_set.h"

namespace riffle {

struct OfferNotes;

/// Offers one arriving item to many sets. Each distinct set is evaluated once, and sets that were shared
/// before the item stay shared after it.
class Offer {
public:
    explicit Offer(const Item& item, SampleMask mask = SampleMask::all(1));
    ~Offer();
    Offer(const Offer&) = delete;
    Offer& operator=(const Offer&) = delete;

    const SampleMask& mask() const { return m_mask; }
    double gainFor(const CandidateSet& set);
    /// The set with the item added.
    SetPtr grown(const CandidateSet& set);

private:
    Arrival m_arrival;
    SampleMask m_mask;
    std::unique_ptr<OfferNotes> m_notes;
};

} // namespace riffle
