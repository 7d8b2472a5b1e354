#pragma once

#include "core/algorithms/geometry/point_store.h"

namespace riffle {

/// One guess g of the k-center radius. See k_center.h for the papers.
class CenterRung {
public:
    enum class Method {
        /// One list. Its memory is bounded only while expiries never decrease.
        SlidingWindow,
        /// k lists, for any expiries.
        Substreams,
    };

    /// An attraction point, the longest-lived item that it has attracted, and a radius around hub() that
    /// holds all it stands for. An orphan has lost its attraction point.
    struct Entry {
        StoredPoint attraction;
        StoredPoint representative;
        double spread = 0;

        const Item& hub() const { return attraction ? *attraction : *representative; }
        Moment end() const { return representative.end; }
        bool operator==(const Entry&) const = default;
    };

    struct Substream {
        std::vector<Entry> entries;
        /// The latest end of an entry. It can fall, as entries are covered or moved.
        Moment last = -kNever;

        bool operator==(const Substream&) const = default;
    };

    /// Points pairwise more than 2g apart, all active until then.
    struct Certificate {
        Moment until = -kNever;
        std::vector<ItemId> points;

        bool operator==(const Certificate&) const = default;
    };

    /// What the latest advance and insert did, kept for drawing and tracing.
    struct Event {
        enum class Kind {
            Absorbed,
            Represents,
            Attracts,
            PassedOn,
            Dropped,
            Orphaned,
            Purged,
            Covered,
            Moved
        };
        Kind kind;
        ItemId item;
        std::size_t list;
        /// The point that it was measured against, and how far that is. For an orphan, its attraction point.
        ItemId other = 0;
        double distance = 0;
        /// The representative, until then, of the entry that the arrival met.
        ItemId representative = 0;
    };

    CenterRung(Method method, std::size_t k, double guess);
    /// The same state under another guess, for a guess that would have decided alike so far.
    CenterRung withGuess(double guess) const;
    bool hasStateOf(const CenterRung& other) const {
        return m_lists == other.m_lists && m_full == other.m_full && m_passed == other.m_passed;
    }

    void advance(Moment now, DistanceCounter& distances) {
        m_events.clear();
        if (now >= m_nextExpiry) expire(now, distances);
    }
    /// All its items must come through one store.
    void insert(Newcomer& item, DistanceCounter& distances);

    double guess() const { return m_guess; }
    const std::vector<Substream>& lists() const { return m_lists; }
    /// The certificate of k + 1 points.
    const Certificate& full() const { return m_full; }
    /// The certificate of count + 1 points, for a count from 1 to k.
    const Certificate& passed(std::size_t count) const;
    const std::vector<Event>& events() const { return m_events; }
    /// Adds the attraction points and representatives, some of them twice.
    void collectItems(std::vector<const Item*>& items) const;
    /// Collects the rung's points for a sweep of the store.
    void collectPoints(std::vector<StoredPoint*>& points);

private:
    struct Nearest {
        Entry* entry = nullptr;
        double distance = 0;
    };

    void expire(Moment now, DistanceCounter& distances);
    /// Whether the item is plainly too far and too short-lived to change anything; if so, it is dropped.
    bool dropAtOnce(const Newcomer& item, DistanceCounter& distances);
    /// Whether list `index` kept the item or stands for it.
    bool offer(Newcomer& item, std::size_t index, DistanceCounter& distances);
    template <class SlotOf>
    Nearest nearestWithinReach(Substream& list, const Newcomer& item, DistanceCounter& distances,
                               SlotOf slotOf) const;
    void addAttraction(const StoredPoint& point, std::size_t index, double spread,
                       DistanceCounter& distances);
    void deleteCovered(Entry& entry, std::size_t index, DistanceCounter& distances);
    void orphan(Entry& entry, std::size_t index, DistanceCounter& distances);
    void recordPassing(const Item& item, std::size_t index);
    void restoreOrder(DistanceCounter& distances);

    Method m_method;
    std::size_t m_k;
    double m_guess;
    std::vector<Substream> m_lists;
    Certificate m_full;
    std::vector<Certificate> m_passed;
    std::vector<Event> m_events;
    /// No stored point ends sooner.
    Moment m_nextExpiry = kNever;

    /// What dropAtOnce() needs to know of the lists. Made on demand, as they seldom change.
    struct Digest {
        bool current = false;
        /// An item that ends by then becomes no attraction point and sets no record.
        Moment harmlessUntil = -kNever;
        std::size_t attractions = 0;
        /// The entries' ends, ascending.
        std::vector<Moment> ends;
    };
    Digest m_digest;
    /// Whether the lists have changed since their order was last restored.
    bool m_shuffled = false;
};

} // namespace riffle
