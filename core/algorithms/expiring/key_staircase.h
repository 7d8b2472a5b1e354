#pragma once

#include "random_keys.h"
#include "watch.h"

namespace riffle {

/// The items that may yet have the smallest key among the active ones. Keys rise with expiries.
/// It is a ThinnedSet for k = 1, and so short that a sorted array beats a tree.
class KeyStaircase {
public:
    struct Stair : KeyedPick {
        double weight = 1;
    };

    /// Whether it was kept. Items come in the order of their ids.
    bool add(const Stair& arrival) {
        auto last = std::partition_point(m_stairs.begin(), m_stairs.end(),
                                         [&](const Stair& stair) { return stair.end < arrival.end; });
        if (last != m_stairs.end() && last->key <= arrival.key) return false;
        auto first = last;
        if (last != m_stairs.end() && last->end == arrival.end) ++last;
        while (first != m_stairs.begin() && std::prev(first)->key > arrival.key) --first;
        m_stairs.insert(m_stairs.erase(first, last), arrival);
        return true;
    }
    void advance(Moment now) {
        if (!m_stairs.empty() && m_stairs.front().end <= now)
            m_stairs.erase(m_stairs.begin(), firstAfter(now));
    }
    void show(const Item& later, const Watch& watch) {
        for (Stair& stair : m_stairs) watch.show(later, stair.pick);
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
