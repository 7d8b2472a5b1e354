#pragma once

#include "candidate_set.h"
#include "workings.h"

#include <absl/container/flat_hash_map.h>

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

    absl::flat_hash_map<const CandidateSet*, Known> known;
    Workings workings;

    /// Blank ones.
    static std::unique_ptr<OfferNotes> borrow() {
        return spare() ? std::move(spare()) : std::make_unique<OfferNotes>();
    }

    static void giveBack(std::unique_ptr<OfferNotes> notes) {
        if (!notes->known.empty()) notes->known.clear();
        notes->workings.clear();
        spare() = std::move(notes);
    }

private:
    static std::unique_ptr<OfferNotes>& spare() {
        thread_local std::unique_ptr<OfferNotes> notes;
        return notes;
    }
};

} // namespace riffle
