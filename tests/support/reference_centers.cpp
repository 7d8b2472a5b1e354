#include "tests/support/reference_centers.h"

#include <cmath>

namespace riffle::testing {
namespace {

using PlainEntry = PlainKCenter::Entry;

Moment endOf(const Item* item) {
    return item->deaths[0];
}

const Item& hubOf(const PlainEntry& entry) {
    return entry.attraction ? *entry.attraction : *entry.representative;
}

Moment lastOf(const PlainKCenter::List& list) {
    Moment last = -kNever;
    for (const PlainEntry& entry : list) last = std::max(last, endOf(entry.representative));
    return last;
}

template <class Visit>
void forEachStored(const PlainKCenter::Rung& rung, Visit visit) {
    for (const PlainKCenter::List& list : rung.lists) {
        for (const PlainEntry& entry : list) {
            visit(*entry.representative);
            if (entry.attraction && entry.attraction != entry.representative) visit(*entry.attraction);
        }
    }
}

} // namespace

PlainKCenter::PlainKCenter(std::size_t k, double eps, Metric metric, bool substreams)
    : m_k(k), m_eps(eps), m_metric(metric),
      m_substreams(substreams), m_rungs{{.lists = std::vector<List>(substreams ? k : 1),
                                         .passedUntil = std::vector(k, -kNever)}} {}

double PlainKCenter::measure(const Item& a, const Item& b) {
    ++m_oracleCalls;
    return distance(m_metric, a.point, b.point);
}

void PlainKCenter::observe(const Item& item) {
    for (Rung& rung : m_rungs) {
        for (List& list : rung.lists) {
            std::erase_if(list,
                          [&](const Entry& entry) { return endOf(entry.representative) <= item.arrival; });
            for (Entry& entry : list)
                if (entry.attraction && endOf(entry.attraction) <= item.arrival) orphan(entry);
        }
    }
    if (endOf(&item) <= item.arrival) return;
    growLadder(item);
    for (Rung& rung : m_rungs) insert(rung, item);
}

void PlainKCenter::growLadder(const Item& item) {
    double near = kNever;
    double far = 0;
    forEachStored(m_rungs.front(), [&](const Item& stored) {
        if (const double length = measure(stored, item); length > 0) near = std::min(near, length);
    });
    forEachStored(m_rungs.back(), [&](const Item& stored) { far = std::max(far, measure(stored, item)); });
    const auto copyOf = [&](Rung rung, int exponent) {
        rung.guess = std::pow(1 + m_eps, exponent);
        return rung;
    };
    if (m_rungs.size() == 1) {
        if (near == kNever) return;
        m_lowestExponent = static_cast<int>(std::log(near / 2) / std::log(1 + m_eps)) + 2;
        while (std::pow(1 + m_eps, m_lowestExponent) > near / 2) --m_lowestExponent;
        m_rungs.push_back(copyOf(m_rungs.front(), m_lowestExponent));
    }
    while (2 * m_rungs[1].guess >= near)
        m_rungs.insert(m_rungs.begin() + 1, copyOf(m_rungs.front(), --m_lowestExponent));
    while (2 * m_rungs.back().guess < far)
        m_rungs.push_back(copyOf(m_rungs.back(), m_lowestExponent + static_cast<int>(m_rungs.size()) - 1));
}

void PlainKCenter::insert(Rung& rung, const Item& item) {
    for (std::size_t i = 0; i < rung.lists.size() && !offer(rung, i, item); ++i)
        rung.passedUntil[i] = std::max(rung.passedUntil[i], endOf(&item));

    for (std::size_t i = 0; i + 1 < rung.lists.size(); ++i) {
        std::size_t latest = i;
        Moment last = lastOf(rung.lists[i]);
        for (std::size_t j = i + 1; j < rung.lists.size(); ++j) {
            if (const Moment other = lastOf(rung.lists[j]); other > last) {
                latest = j;
                last = other;
            }
        }
        if (latest == i) continue;
        List& from = rung.lists[latest];
        const auto top = std::find_if(from.begin(), from.end(), [&](const Entry& entry) {
            return endOf(entry.representative) == last;
        });
        const Entry moved = *top;
        from.erase(top);
        addAttraction(rung, i, *moved.representative,
                      moved.spread + measure(hubOf(moved), *moved.representative));
    }
}

bool PlainKCenter::offer(Rung& rung, std::size_t list, const Item& item) {
    Entry* nearest = nullptr;
    double least = kNever;
    const auto consider = [&](Entry& entry, const Item& point) {
        const double length = measure(point, item);
        if (length > 2 * rung.guess || length >= least) return;
        nearest = &entry;
        least = length;
    };
    if (m_substreams)
        for (Entry& entry : rung.lists[list])
            if (endOf(entry.representative) >= endOf(&item)) consider(entry, *entry.representative);
    if (nearest) {
        nearest->spread = std::max(nearest->spread, measure(hubOf(*nearest), item));
        return true;
    }
    for (Entry& entry : rung.lists[list])
        if (entry.attraction) consider(entry, *entry.attraction);
    if (nearest) {
        nearest->spread = std::max(nearest->spread, least);
        if (endOf(&item) > endOf(nearest->representative)) {
            nearest->representative = &item;
            deleteCovered(rung, list, *nearest);
        }
        return true;
    }
    if (m_substreams && endOf(&item) <= lastOf(rung.lists[list])) return false;
    addAttraction(rung, list, item, 0);
    return true;
}

void PlainKCenter::addAttraction(Rung& rung, std::size_t list, const Item& item, double spread) {
    List& entries = rung.lists[list];
    entries.push_back({&item, &item, spread});
    deleteCovered(rung, list, entries.back());
    std::size_t attractions = 0;
    for (const Entry& entry : entries) attractions += entry.attraction ? 1 : 0;
    if (attractions <= m_k) return;
    const auto firstToEnd = [&] {
        Entry* first = nullptr;
        for (Entry& entry : entries)
            if (entry.attraction && (!first || endOf(entry.attraction) < endOf(first->attraction)))
                first = &entry;
        return first;
    };
    if (attractions == m_k + 2) orphan(*firstToEnd());
    const Moment until = endOf(firstToEnd()->attraction);
    rung.fullUntil = std::max(rung.fullUntil, until);
    std::erase_if(entries, [&](const Entry& entry) {
        return !entry.attraction && endOf(entry.representative) <= until;
    });
}

void PlainKCenter::deleteCovered(Rung& rung, std::size_t list, Entry& entry) {
    for (std::size_t later = list + 1; later < rung.lists.size(); ++later) {
        std::erase_if(rung.lists[later], [&](const Entry& other) {
            const bool covered = endOf(other.representative) <= endOf(entry.representative) &&
                                 measure(*other.representative, *entry.representative) <= 2 * rung.guess;
            if (covered)
                entry.spread = std::max(entry.spread, measure(hubOf(entry), hubOf(other)) + other.spread);
            return covered;
        });
    }
}

void PlainKCenter::orphan(Entry& entry) {
    entry.spread += measure(*entry.attraction, *entry.representative);
    entry.attraction = nullptr;
}

} // namespace riffle::testing
