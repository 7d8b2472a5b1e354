#pragma once

#include "core/objectives/candidate_set.h"
#include "core/objectives/gain_cache.h"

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

    GainCache cache;

    /// Valid until it is asked about another set.
    Known& about(const CandidateSet& set) {
        if (m_places.size() < 4 * m_notes.size() + 4) spread();
        Place& place = placeOf(&set);
        if (place.era != m_era) {
            m_notes.push_back({&set});
            place = {m_era, &set, m_notes.size() - 1};
        }
        return m_notes[place.note].known;
    }

    /// Blank ones.
    static std::unique_ptr<OfferNotes> borrow() {
        return spare() ? std::move(spare()) : std::make_unique<OfferNotes>();
    }

    static void giveBack(std::unique_ptr<OfferNotes> notes) {
        notes->m_notes.clear();
        ++notes->m_era;
        notes->cache.clear();
        spare() = std::move(notes);
    }

private:
    struct Note {
        const CandidateSet* set;
        Known known;
    };
    struct Place {
        std::uint64_t era = 0;
        const CandidateSet* set = nullptr;
        std::size_t note = 0;
    };

    static std::unique_ptr<OfferNotes>& spare() {
        thread_local std::unique_ptr<OfferNotes> notes;
        return notes;
    }

    Place& placeOf(const CandidateSet* set) {
        std::size_t index = std::hash<const CandidateSet*>()(set) * 0x9E3779B97F4A7C15 >> 32;
        for (;; ++index) {
            Place& place = m_places[index & (m_places.size() - 1)];
            if (place.era != m_era || place.set == set) return place;
        }
    }

    void spread() {
        m_places.assign(std::max<std::size_t>(128, 2 * m_places.size()), {});
        for (std::size_t note = 0; note < m_notes.size(); ++note)
            placeOf(m_notes[note].set) = {m_era, m_notes[note].set, note};
    }

    std::vector<Note> m_notes;
    /// A hash table that a new era empties at once.
    std::vector<Place> m_places;
    std::uint64_t m_era = 1;
};

} // namespace riffle
