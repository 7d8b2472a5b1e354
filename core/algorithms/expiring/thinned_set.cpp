#include "core/algorithms/expiring/thinned_set.h"

#include "core/algorithms/picks.h"
#include "core/algorithms/trace_text.h"

#include <cmath>
#include <queue>

namespace riffle {

void ThinnedSet::add(const KeyedPick& arrival, Tracer trace) {
    ++m_arrivals;
    m_change.kept = true;
    m_change.hits = m_change.dropped = 0;
    m_change.fading.clear();
    if (m_form == Form::Eager) {
        addEagerly(arrival, trace);
    } else {
        m_entries.push_back({arrival});
        trace({"store", arrival.pick.item, Fate::Kept}, [&] {
            return fmt::format("Item {} draws the random key {} and is stored unchecked. That makes {} "
                               "stored; thinning comes at {}.",
                               numberOf(arrival.pick.item), rounded(arrival.key), grouped(m_entries.size()),
                               grouped(batchLimit()));
        });
        if (m_entries.size() >= batchLimit()) thin(trace);
    }
    m_soonest = std::min(m_soonest, arrival.end);
    m_latest = std::max(m_latest, arrival.end);
}

void ThinnedSet::addEagerly(const KeyedPick& arrival, Tracer trace) {
    const auto place = std::partition_point(m_entries.begin(), m_entries.end(), [&](const Entry& entry) {
        return entry.rank() < arrival.rank();
    });
    std::uint32_t hits = 0;
    if (arrival.end <= m_latest)
        for (auto entry = m_entries.begin(); entry != place && hits < m_k; ++entry)
            hits += entry->end >= arrival.end ? 1 : 0;
    m_change.hits = hits;
    m_change.kept = hits < m_k;
    trace({m_change.kept ? "join" : "beaten", arrival.pick.item, m_change.kept ? Fate::Kept : Fate::Refused},
          [&] {
              return fmt::format("Item {} draws the key {}. It is beaten by {}, and it takes k = {} to rule "
                                 "it out, so it is {}.",
                                 numberOf(arrival.pick.item), rounded(arrival.key),
                                 hits == 0 ? "no item" : counted(hits, "item"), grouped(m_k),
                                 m_change.kept ? "kept" : "not stored");
          });
    // Whatever it would beat has been beaten as often, and is gone.
    if (!m_change.kept) return noteDropped(arrival);

    TraceQuota tell(kMostToldAlike);
    auto kept = std::next(m_entries.insert(place, {arrival, hits}));
    for (auto entry = kept; entry != m_entries.end(); ++entry) {
        entry->hits += entry->end <= arrival.end ? 1 : 0;
        if (entry->hits < m_k) {
            *kept++ = *entry;
            continue;
        }
        tell(trace, {"beat", entry->pick.item, Fate::Dropped}, [&] {
            return fmt::format(
                "Item {} is dropped: item {} beats it, with the key {} against {}, and that makes {} in all.",
                numberOf(entry->pick.item), numberOf(arrival.pick.item), rounded(arrival.key),
                rounded(entry->key), grouped(m_k));
        });
        noteDropped(*entry);
    }
    m_entries.erase(kept, m_entries.end());
}

void ThinnedSet::thin(Tracer trace) {
    if (m_form == Form::Eager) return;
    const std::size_t before = m_entries.size();
    dropExpired(trace);
    TraceQuota tell(kMostToldAlike);
    std::sort(m_entries.begin(), m_entries.end(), [](const Entry& one, const Entry& other) {
        return one.end != other.end ? one.end > other.end : one.rank() < other.rank();
    });
    std::priority_queue<std::pair<double, ItemId>> smallest;
    auto kept = m_entries.begin();
    for (const Entry& entry : m_entries) {
        if (smallest.size() == m_k) {
            if (smallest.top() < entry.rank()) {
                tell(trace, {"thin", entry.pick.item, Fate::Dropped}, [&] {
                    return fmt::format("Item {} is dropped: its random key {} is above those of {} lasting "
                                       "at least as long.",
                                       numberOf(entry.pick.item), rounded(entry.key), counted(m_k, "item"));
                });
                noteDropped(entry);
                continue;
            }
            smallest.pop();
        }
        smallest.push(entry.rank());
        *kept++ = entry;
    }
    m_entries.erase(kept, m_entries.end());
    m_thinnedSize = m_entries.size();
    trace({"thin"}, [&] {
        return fmt::format("Thinning leaves {} of {}. The next comes at {}.", grouped(m_thinnedSize),
                           counted(before, "item"), grouped(batchLimit()));
    });
}

void ThinnedSet::noteDropped(const KeyedPick& entry) {
    constexpr std::size_t mostFading = 64;
    m_latestDropped = std::max(m_latestDropped, entry.end);
    if (++m_change.dropped <= mostFading) m_change.fading.push_back(entry);
}

void ThinnedSet::advance(Moment now, Tracer trace) {
    m_now = now;
    if (m_form == Form::Eager || m_latest <= now) dropExpired(trace);
}

void ThinnedSet::dropExpired(Tracer trace) {
    if (m_now < m_soonest) return;
    TraceQuota tell(kMostToldAlike);
    std::erase_if(m_entries, [&](const Entry& entry) {
        if (entry.end > m_now) return false;
        tell(trace, {"expire", entry.pick.item, Fate::Dropped}, [&] {
            return fmt::format("Item {} has expired, so it is dropped.", numberOf(entry.pick.item));
        });
        return true;
    });
    m_soonest = kNever;
    for (const Entry& entry : m_entries) m_soonest = std::min(m_soonest, entry.end);
}

void ThinnedSet::show(const Item& later, const PickTracker& tracker) {
    for (Entry& entry : m_entries) tracker.show(later, entry.pick);
}

std::vector<KeyedPick> ThinnedSet::lowest(Moment at) const {
    std::vector<KeyedPick> active;
    for (const Entry& entry : m_entries) {
        if (entry.end > at) active.push_back(entry);
        if (m_form == Form::Eager && active.size() == m_k) break;
    }
    if (m_form == Form::Eager) return active;
    const auto byRank = [](const KeyedPick& one, const KeyedPick& other) {
        return one.rank() < other.rank();
    };
    if (active.size() > m_k) {
        std::nth_element(active.begin(), active.begin() + m_k, active.end(), byRank);
        active.resize(m_k);
    }
    std::sort(active.begin(), active.end(), byRank);
    return active;
}

Evidence ThinnedSet::evidence(Moment at, Tracer trace) const {
    const std::vector<KeyedPick> chosen = lowest(at);
    Sample sample;
    for (const KeyedPick& entry : chosen) sample.picks.push_back(entry.pick);
    // True just when at most k are active, whatever the keys: an exact count that came by luck would add a
    // bias.
    sample.complete = m_latestDropped <= at && std::ranges::count_if(m_entries, [&](const Entry& entry) {
                                                   return entry.end > at;
                                               }) == std::ssize(chosen);
    const auto size = static_cast<double>(chosen.size());
    Figure count{size, {size, size}};
    if (!sample.complete) {
        count = rateFrom(m_k, chosen.back().key);
        count.truth.lo = std::min(count.value, std::max(count.truth.lo, size));
    }
    trace({"draw"}, [&] {
        if (sample.complete)
            return fmt::format("The sample is all that is active: {}.", counted(chosen.size(), "item"));
        return fmt::format("The sample is the {} with the smallest random keys, up to {}. That suggests "
                           "about {} active in all.",
                           counted(chosen.size(), "active item"), rounded(chosen.back().key),
                           rounded(count.value));
    });
    return {count, std::move(sample)};
}

double ThinnedSet::entryBound(std::size_t peakActive) const {
    const auto k = static_cast<double>(m_k);
    const auto peak = static_cast<double>(peakActive);
    const double thinned =
        peak <= k ? peak : std::min(peak, likelyMost(k * (1 + std::log(peak / k)), m_arrivals));
    return m_form == Form::Eager ? thinned : 2 * std::max(k, thinned);
}

Footprint ThinnedSet::footprint() const {
    std::vector<ItemId> items;
    for (const Entry& entry : m_entries)
        if (entry.end > m_now) items.push_back(entry.pick.item);
    return {distinctItems(std::move(items)), sizeof(*this) + m_entries.size() * sizeof(Entry)};
}

} // namespace riffle
