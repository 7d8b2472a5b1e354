#include "offer.h"

#include "workings.h"

#include <absl/container/flat_hash_map.h>

namespace riffle {

struct Offer::Memory {
    struct Known {
        std::optional<double> gain;
        SetPtr grown;
    };
    absl::flat_hash_map<const CandidateSet*, Known> known;
    Workings workings;
};

std::unique_ptr<Offer::Memory>& Offer::spareMemory() {
    thread_local std::unique_ptr<Memory> spare;
    return spare;
}

Offer::Offer(const Item& item, SampleMask mask)
    : m_arrival(item), m_mask(std::move(mask)), m_memory(std::move(spareMemory())) {
    if (!m_memory) m_memory = std::make_unique<Memory>();
}

Offer::~Offer() {
    if (!m_memory->known.empty()) m_memory->known.clear();
    m_memory->workings.clear();
    spareMemory() = std::move(m_memory);
}

double Offer::gainFor(const CandidateSet& set) {
    std::optional<double>& gain = m_memory->known[&set].gain;
    if (!gain) gain = set.gainUsing(m_memory->workings, item(), m_mask);
    return *gain;
}

SetPtr Offer::grown(const CandidateSet& set) {
    SetPtr& grown = m_memory->known[&set].grown;
    if (!grown) grown = set.withUsing(m_memory->workings, held(), m_mask);
    return grown;
}

} // namespace riffle
