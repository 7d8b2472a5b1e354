#pragma once

#include "core/algorithms/random_keys.h"
#include "core/stream/pick_tracker.h"

namespace riffle {

/// The items that may yet have the smallest key among the active ones. Keys rise with expiries.
/// It is a ThinnedSet for k = 1, and so short that a sorted array beats a tree.
class KeyStaircase {
public:
    struct Stair : KeyedPick {
        double weight = 1;
    };
    /// For a caller that need not hear what leaves.
    struct Unheard {
        void operator()(const Stair& /*expired*/) const {}
        void operator()(const Stair& /*loser*/, const Stair& /*winner*/) const {}
    };

    /// Whether it was kept. Items come in the order of their ids. Calls `onBeaten(loser, winner)` for each
    /// item that goes, which may be the arrival.
    template <class OnBeaten = Unheard>
    bool add(const Stair& arrival, const OnBeaten& onBeaten = {}) {
        auto last = std::partition_point(m_stairs.begin(), m_stairs.end(),
                                         [&](const Stair& stair) { return stair.end < arrival.end; });
        if (last != m_stairs.end() && last->key <= arrival.key) {
            onBeaten(arrival, *last);
            return false;
        }
        auto first = last;
        if (last != m_stairs.end() && last->end == arrival.end) ++last;
        while (first != m_stairs.begin() && std::prev(first)->key > arrival.key) --first;
        for (auto stair = first; stair != last; ++stair) onBeaten(*stair, arrival);
        m_stairs.insert(m_stairs.erase(first, last), arrival);
        return true;
    }
    template <class OnExpired = Unheard>
    void advance(Moment now, const OnExpired& onExpired = {}) {
        auto stair = m_stairs.begin();
        for (; stair != m_stairs.end() && stair->end <= now; ++stair) onExpired(*stair);
        m_stairs.erase(m_stairs.begin(), stair);
    }
    void show(const Item& later, const PickTracker& tracker) {
        for (Stair& stair : m_stairs) tracker.show(later, stair.pick);
    }

    /// Null if nothing is active then.
    const Stair* winner(Moment at) const {
        const auto stair = firstAfter(at);
        return stair == m_stairs.end() ? nullptr : &*stair;
    }
    const std::vector<Stair>& stairs() const { return m_stairs; }

private:
    std::vector<Stair>::const_iterator firstAfter(Moment at) const {
        return std::partition_point(m_stairs.begin(), m_stairs.end(),
                                    [&](const Stair& stair) { return stair.end <= at; });
    }

    std::vector<Stair> m_stairs;
};

} // namespace riffle
