#pragma once

#include "candidate_set.h"
#include "workings.h"

#include <absl/container/flat_hash_map.h>
#include <utility>

namespace riffle {

/// What one arriving item has done to each set that it has met. A thread keeps its last notes for the next
/// item, so that an item seldom allocates.
struct OfferNotes {
    struct Known {
        /// Infinite until it is measured, which was with the item alive in so many samples.
        double gain = kNever;
        std::size_t alive = 0;
        SetPtr grown;
    };

    Workings workings;

    /// Valid until it is asked about another set. Neighbouring thresholds mostly hold the same one.
    Known& about(const CandidateSet& set) {
        if (&set != m_lastSet) {
            m_lastSet = &set;
            m_last = &m_known[&set];
        }
        return *m_last;
    }

    /// Blank ones.
    static std::unique_ptr<OfferNotes> borrow() {
        return spare() ? std::move(spare()) : std::make_unique<OfferNotes>();
    }

    static void giveBack(std::unique_ptr<OfferNotes> notes) {
        if (std::exchange(notes->m_lastSet, nullptr)) notes->m_known.clear();
        notes->workings.clear();
        spare() = std::move(notes);
    }

private:
    static std::unique_ptr<OfferNotes>& spare() {
        thread_local std::unique_ptr<OfferNotes> notes;
        return notes;
    }

    absl::flat_hash_map<const CandidateSet*, Known> m_known;
    const CandidateSet* m_lastSet = nullptr;
    Known* m_last = nullptr;
};

} // namespace riffle
