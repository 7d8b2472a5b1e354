#include "core/algorithms/typical/live_sample.h"

#include "core/base/keyed_random.h"
#include "core/base/ranges.h"

#include <queue>

namespace riffle {

double exemplarKey(std::uint64_t seed, ItemId item) {
    return KeyedRandom(seed, Purpose::ExemplarKey, item).uniform();
}

LiveSample::Admission LiveSample::add(const Item& item) {
    const double key = exemplarKey(m_seed, item.id);
    if (key > m_bar && endOf(item) <= m_barHoldsUntil) return Admission::Refused;
    if (m_entries.size() >= m_prunedTo + m_size) prune(item.arrival);
    m_entries.push_back({key, endOf(item), hold(item)});
    return key <= m_bar ? Admission::Member : Admission::Reserve;
}

void LiveSample::prune(Moment now) {
    std::erase_if(m_entries, [&](const Entry& entry) { return entry.end <= now; });
    if (m_entries.size() > m_size) {
        std::vector<Entry*> lastFirst;
        lastFirst.reserve(m_entries.size());
        for (Entry& entry : m_entries) lastFirst.push_back(&entry);
        std::sort(lastFirst.begin(), lastFirst.end(), [](const Entry* a, const Entry* b) {
            return a->end != b->end ? a->end > b->end : a->key < b->key;
        });
        std::priority_queue<double> lowestKeys;
        for (Entry* entry : lastFirst) {
            if (lowestKeys.size() == m_size && entry->key > lowestKeys.top()) {
                entry->item.reset();
                continue;
            }
            lowestKeys.push(entry->key);
            if (lowestKeys.size() > m_size) lowestKeys.pop();
        }
        std::erase_if(m_entries, [](const Entry& entry) { return !entry.item; });
    }
    m_prunedTo = m_entries.size();
}

std::vector<HeldItem> LiveSample::draw(Moment now) {
    prune(now);
    m_bar = 1;
    if (m_entries.size() >= m_size) {
        auto keys = mapped<double>(m_entries, [&](const Entry& entry) { return entry.key; });
        std::nth_element(keys.begin(), keys.begin() + static_cast<std::ptrdiff_t>(m_size - 1), keys.end());
        m_bar = keys[m_size - 1];
    }
    std::vector<HeldItem> drawn;
    m_barHoldsUntil = kNever;
    for (const Entry& entry : m_entries) {
        if (entry.key > m_bar) continue;
        drawn.push_back(entry.item);
        m_barHoldsUntil = std::min(m_barHoldsUntil, entry.end);
    }
    return drawn;
}

std::vector<ItemId> LiveSample::members(Moment now) const {
    std::vector<ItemId> items;
    for (const Entry& entry : m_entries)
        if (entry.key <= m_bar && entry.end > now) items.push_back(entry.item->id);
    return items;
}

Footprint LiveSample::footprint() const {
    Footprint footprint;
    for (const Entry& entry : m_entries) {
        footprint.items.push_back(entry.item->id);
        footprint.bytes += sizeof(Entry) + entry.item->bytes();
    }
    return footprint;
}

} // namespace riffle
