#include "offer.h"

#include <absl/container/flat_hash_map.h>

namespace riffle {

struct Offer::Memory {
    struct Known {
        std::optional<double> gain;
        SetPtr grown;
    };
    absl::flat_hash_map<const CandidateSet*, Known> known;
};

Offer::Offer(const Item& item, SampleMask mask)
    : m_arrival(item), m_mask(std::move(mask)), m_memory(std::make_unique<Memory>()) {}

Offer::~Offer() = default;

void Offer::useMask(SampleMask mask) {
    m_mask = std::move(mask);
    m_memory->known.clear();
}

double Offer::gainFor(const CandidateSet& set) {
    std::optional<double>& gain = m_memory->known[&set].gain;
    if (!gain) gain = set.gain(item(), m_mask);
    return *gain;
}

SetPtr Offer::grown(const CandidateSet& set) {
    SetPtr& grown = m_memory->known[&set].grown;
    if (!grown) grown = set.with(m_arrival.held(), m_mask);
    return grown;
}

} // namespace riffle
