#include "core/objectives/candidate_set.h"

#include <absl/container/flat_hash_set.h>

namespace riffle {

bool CandidateSet::contains(ItemId item) const {
    for (const CandidateSet* set = this; set->m_size > 0 && item <= set->m_highestId; set = set->parent())
        if (set->m_newest->id == item) return true;
    return false;
}

std::vector<ItemId> CandidateSet::ids() const {
    std::vector<ItemId> ids(m_size);
    for (const CandidateSet* set = this; set->m_size > 0; set = set->parent())
        ids[set->m_size - 1] = set->m_newest->id;
    return ids;
}

std::vector<HeldItem> CandidateSet::members() const {
    std::vector<HeldItem> members(m_size);
    for (const CandidateSet* set = this; set->m_size > 0; set = set->parent())
        members[set->m_size - 1] = set->m_newest;
    return members;
}

Footprint SetFootprint::footprint(std::size_t otherBytes) const {
    Footprint footprint{.bytes = bytes + otherBytes};
    for (const HeldItem& item : items) footprint.items.push_back(item->id);
    return footprint;
}

SetFootprint footprintOf(std::span<const CandidateSet* const> sets) {
    SetFootprint footprint;
    absl::flat_hash_set<const CandidateSet*> seenSets;
    seenSets.reserve(2 * sets.size());
    absl::flat_hash_set<ItemId> seenItems;
    for (const CandidateSet* set : sets) {
        for (; set->size() > 0 && seenSets.insert(set).second; set = set->parent()) {
            footprint.bytes += set->ownBytes();
            if (!seenItems.insert(set->newest()->id).second) continue;
            footprint.items.push_back(set->newest());
            footprint.bytes += set->newest()->bytes();
        }
    }
    std::sort(footprint.items.begin(), footprint.items.end(),
              [](const HeldItem& a, const HeldItem& b) { return a->id < b->id; });
    return footprint;
}

} // namespace riffle
