#include "core/algorithms/geometry/center_rung.h"

// tests/traps plants the known mistakes in a copy of this file, by text. It says so if it no longer finds a
// line.
namespace riffle {
namespace {

using Entry = CenterRung::Entry;
using Kind = CenterRung::Event::Kind;

void refreshLast(CenterRung::Substream& list) {
    list.last = -kNever;
    for (const Entry& entry : list.entries) list.last = std::max(list.last, entry.end());
}

/// Ties go to the entry added first, here and throughout.
std::vector<Entry>::iterator topOf(CenterRung::Substream& list) {
    return std::max_element(list.entries.begin(), list.entries.end(),
                            [](const Entry& a, const Entry& b) { return a.end() < b.end(); });
}

Moment attractionEnd(const Entry& entry) {
    return entry.attraction.end;
}

} // namespace

CenterRung::CenterRung(Method method, std::size_t k, double guess)
    : m_method(method), m_k(k), m_guess(guess), m_lists(1) {}

CenterRung CenterRung::withGuess(double guess) const {
    CenterRung copy = *this;
    copy.m_guess = guess;
    return copy;
}

const CenterRung::Certificate& CenterRung::passed(std::size_t count) const {
    static const Certificate none;
    return count <= m_passed.size() ? m_passed[count - 1] : none;
}

void CenterRung::collectItems(std::vector<const Item*>& items) const {
    for (const Substream& list : m_lists) {
        for (const Entry& entry : list.entries) {
            if (entry.attraction) items.push_back(entry.attraction.item);
            items.push_back(entry.representative.item);
        }
    }
}

void CenterRung::collectPoints(std::vector<StoredPoint*>& points) {
    for (Substream& list : m_lists) {
        for (Entry& entry : list.entries) {
            if (entry.attraction) points.push_back(&entry.attraction);
            points.push_back(&entry.representative);
        }
    }
}

void CenterRung::expire(Moment now, DistanceCounter& distances) {
    m_digest.current = false;
    m_nextExpiry = kNever;
    for (std::size_t index = 0; index < m_lists.size(); ++index) {
        Substream& list = m_lists[index];
        if (std::erase_if(list.entries, [&](const Entry& entry) { return entry.end() <= now; }) > 0)
            refreshLast(list);
        for (Entry& entry : list.entries) {
            if (attractionEnd(entry) <= now) orphan(entry, index, distances);
            m_nextExpiry = std::min({m_nextExpiry, attractionEnd(entry), entry.end()});
        }
    }
}

void CenterRung::insert(Newcomer& item, DistanceCounter& distances) {
    if (dropAtOnce(item, distances)) return;
    std::size_t index = 0;
    while (!offer(item, index, distances)) {
        recordPassing(*item, index);
        if (++index == m_k) break;
        if (index == m_lists.size()) m_lists.emplace_back(); // lists are made on demand, as k may be huge
    }
    if (index > 0) m_events.push_back({index == m_k ? Kind::Dropped : Kind::PassedOn, item->id, index - 1});
    if (!m_shuffled) return;
    restoreOrder(distances);
    m_shuffled = false;
    m_digest.current = false;
    m_nextExpiry = std::min(m_nextExpiry, expiryOf(*item));
}

bool CenterRung::dropAtOnce(const Newcomer& item, DistanceCounter& distances) {
    const Moment end = expiryOf(*item);
    if (item.clearance() <= 2 * m_guess || m_passed.size() < m_k || end > m_passed.back().until) return false;
    if (!m_digest.current) {
        m_digest.current = true;
        m_digest.harmlessUntil = kNever;
        m_digest.attractions = 0;
        m_digest.ends.clear();
        for (std::size_t index = 0; index < m_k; ++index) {
            m_digest.harmlessUntil =
                std::min({m_digest.harmlessUntil, m_lists[index].last, m_passed[index].until});
            for (const Entry& entry : m_lists[index].entries) {
                m_digest.attractions += entry.attraction ? 1 : 0;
                m_digest.ends.push_back(entry.end());
            }
        }
        std::sort(m_digest.ends.begin(), m_digest.ends.end());
    }
    if (end > m_digest.harmlessUntil) return false;
    // It would be measured against each attraction point, and each representative that lasts as long.
    const auto lasting = std::ranges::find_if(m_digest.ends, [&](Moment other) { return other >= end; });
    distances.charge(m_digest.attractions + (m_digest.ends.end() - lasting));
    m_events.push_back({Kind::Dropped, item->id, m_k - 1});
    return true;
}

template <class SlotOf>
CenterRung::Nearest CenterRung::nearestWithinReach(Substream& list, const Newcomer& item,
                                                   DistanceCounter& distances, SlotOf slotOf) const {
    const double reach = 2 * m_guess;
    Nearest nearest;
    std::size_t measured = 0;
    for (Entry& entry : list.entries) {
        const std::size_t slot = slotOf(entry);
        measured += slot != 0 ? 1 : 0;
        const double distance = item.distanceTo(slot);
        if (distance <= reach && (!nearest.entry || distance < nearest.distance))
            nearest = {&entry, distance};
    }
    distances.charge(measured);
    return nearest;
}

bool CenterRung::offer(Newcomer& item, std::size_t index, DistanceCounter& distances) {
    Substream& list = m_lists[index];
    const Moment end = expiryOf(*item);
    const bool substreams = m_method == Method::Substreams;
    const auto outliving = [&](const Entry& entry) {
        return entry.representative.slot * static_cast<std::size_t>(entry.end() >= end); // without a branch
    };
    const Nearest covering = substreams ? nearestWithinReach(list, item, distances, outliving) : Nearest{};
    if (Entry* entry = covering.entry) {
        const StoredPoint& hub = entry->attraction ? entry->attraction : entry->representative;
        entry->spread = std::max(entry->spread, item.distanceTo(hub.slot));
        distances.charge(1);
        const ItemId other = entry->representative->id;
        m_events.push_back({Kind::Absorbed, item->id, index, other, covering.distance, other});
        return true;
    }

    const Nearest attracted =
        nearestWithinReach(list, item, distances, [](const Entry& entry) { return entry.attraction.slot; });
    if (Entry* entry = attracted.entry) {
        entry->spread = std::max(entry->spread, attracted.distance);
        const bool outlives = end > entry->end();
        m_events.push_back({outlives ? Kind::Represents : Kind::Absorbed, item->id, index,
                            entry->attraction->id, attracted.distance, entry->representative->id});
        if (!outlives) return true;
        entry->representative = item.stored();
        m_shuffled = true;
        refreshLast(list);
        deleteCovered(*entry, index, distances);
        return true;
    }

    if (substreams && end <= list.last) return false;
    m_events.push_back({Kind::Attracts, item->id, index});
    m_shuffled = true;
    addAttraction(item.stored(), index, 0, distances);
    return true;
}

void CenterRung::recordPassing(const Item& item, std::size_t index) {
    if (index == m_passed.size()) m_passed.emplace_back();
    Certificate& record = m_passed[index];
    if (expiryOf(item) <= record.until) return;
    record.until = expiryOf(item);
    m_digest.current = false;
    record.points.clear();
    for (std::size_t i = 0; i <= index; ++i)
        if (!m_lists[i].entries.empty()) record.points.push_back(topOf(m_lists[i])->representative->id);
    record.points.push_back(item.id);
}

void CenterRung::addAttraction(const StoredPoint& point, std::size_t index, double spread,
                               DistanceCounter& distances) {
    Substream& list = m_lists[index];
    deleteCovered(list.entries.emplace_back(Entry{point, point, spread}), index, distances);
    refreshLast(list);

    const auto attractions = static_cast<std::size_t>(
        std::ranges::count_if(list.entries, [](const Entry& entry) { return bool(entry.attraction); }));
    if (attractions <= m_k) return;
    const auto firstToEnd = [&]() -> Entry& {
        return *std::min_element(list.entries.begin(), list.entries.end(),
                                 [](const Entry& a, const Entry& b) {
                                     return std::pair(!a.attraction, attractionEnd(a)) <
                                            std::pair(!b.attraction, attractionEnd(b));
                                 });
    };
    if (attractions == m_k + 2) orphan(firstToEnd(), index, distances);

    // Until then the k + 1 attraction points refute this guess, so an orphan that ends sooner is never asked
    // for.
    const Moment until = attractionEnd(firstToEnd());
    if (until > m_full.until) {
        m_full.until = until;
        m_full.points.clear();
        for (const Entry& entry : list.entries)
            if (entry.attraction) m_full.points.push_back(entry.attraction->id);
    }
    std::erase_if(list.entries, [&](const Entry& entry) {
        const bool purged = !entry.attraction && entry.end() <= until;
        if (purged) m_events.push_back({Kind::Purged, entry.representative->id, index});
        return purged;
    });
}

void CenterRung::deleteCovered(Entry& entry, std::size_t index, DistanceCounter& distances) {
    for (std::size_t later = index + 1; later < m_lists.size(); ++later) {
        const auto removed = std::erase_if(m_lists[later].entries, [&](const Entry& other) {
            if (other.end() > entry.end() ||
                distances(*other.representative, *entry.representative) > 2 * m_guess)
                return false;
            entry.spread = std::max(entry.spread, distances(entry.hub(), other.hub()) + other.spread);
            m_events.push_back({Kind::Covered, other.representative->id, later, entry.representative->id});
            return true;
        });
        if (removed > 0) refreshLast(m_lists[later]);
    }
}

void CenterRung::orphan(Entry& entry, std::size_t index, DistanceCounter& distances) {
    entry.spread += distances(*entry.attraction, *entry.representative);
    m_events.push_back({Kind::Orphaned, entry.representative->id, index, entry.attraction->id});
    entry.attraction = {};
}

void CenterRung::restoreOrder(DistanceCounter& distances) {
    for (auto list = m_lists.begin(); list != m_lists.end(); ++list) {
        const auto latest = std::max_element(
            list, m_lists.end(), [](const Substream& a, const Substream& b) { return a.last < b.last; });
        if (latest == list || latest->entries.empty()) continue;
        const auto top = topOf(*latest);
        const Entry moved = *top;
        latest->entries.erase(top);
        refreshLast(*latest);
        const std::size_t index = list - m_lists.begin();
        m_events.push_back({Kind::Moved, moved.representative->id, index});
        addAttraction(moved.representative, index,
                      moved.spread + distances(moved.hub(), *moved.representative), distances);
    }
}

} // namespace riffle
