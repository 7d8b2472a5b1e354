#include "core/algorithms/offer.h"

#include "core/algorithms/offer_notes.h"

namespace riffle {

Offer::Offer(const Item& item, SampleMask mask)
    : m_arrival(item), m_mask(std::move(mask)), m_notes(OfferNotes::borrow()) {}

Offer::~Offer() {
    OfferNotes::giveBack(std::move(m_notes));
}

double Offer::gainFor(const CandidateSet& set) {
    double& gain = m_notes->about(set).gain;
    if (gain == kNever) gain = set.gainUsing(m_notes->cache, m_arrival.item(), m_mask);
    return gain;
}

SetPtr Offer::grown(const CandidateSet& set) {
    SetPtr& grown = m_notes->about(set).grown;
    if (!grown) grown = set.withUsing(m_notes->cache, m_arrival.held(), m_mask);
    return grown;
}

} // namespace riffle
