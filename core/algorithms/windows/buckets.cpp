#include "core/algorithms/windows/buckets.h"

#include "core/algorithms/trace_text.h"

#include <bit>

namespace riffle {

std::size_t Buckets::mostBuckets(std::size_t active) {
    return 2 * static_cast<std::size_t>(std::bit_width(active));
}

void Buckets::advance(Moment now, Tracer trace) {
    std::size_t firstActive = m_straddlers;
    for (; firstActive < m_buckets.size() && m_buckets[firstActive].firstDeath <= now; ++firstActive)
        m_covered -= m_buckets[firstActive].size;
    if (firstActive == m_straddlers) return;
    // The newest bucket is one item, so when that has gone nothing is left.
    m_straddlers = firstActive < m_buckets.size() ? 1 : 0;
    const auto dropped = static_cast<std::ptrdiff_t>(firstActive - m_straddlers);
    for (std::ptrdiff_t place = 0; place < dropped; ++place)
        trace({"drop", pins(place, 0).r.item, Fate::Dropped, Event::PartDies}, [&] {
            return fmt::format("The bucket of {} from item {} has wholly expired, so it is dropped with its "
                               "pick R, item {}.",
                               grouped(m_buckets[place].size), numberOf(m_buckets[place].first),
                               numberOf(pins(place, 0).r.item));
        });
    if (hasStraddler())
        trace({"drop"}, [&] {
            return fmt::format("Item {} has expired, so the bucket of {} that it begins is now the "
                               "straddler, at the window's edge.",
                               numberOf(m_buckets[dropped].first), grouped(m_buckets[dropped].size));
        });
    m_buckets.erase(m_buckets.begin(), m_buckets.begin() + dropped);
    m_pins.erase(m_pins.begin(), m_pins.begin() + dropped * static_cast<std::ptrdiff_t>(m_copies));
}

void Buckets::merge(KeyedRandom& random, Tracer trace) {
    m_lastMerges = 0;
    std::size_t to = m_straddlers;
    for (std::uint64_t rest = m_covered; (rest & (rest + 1)) != 0; ++to) rest -= m_buckets[to].size;
    if (to + 1 >= m_buckets.size()) return;

    // What is left covers 2^j - 1 items: pairs of equal size, and then the newest item alone.
    for (std::size_t from = to; from < m_buckets.size(); from += 2, ++to) {
        const bool paired = from + 1 < m_buckets.size();
        m_lastMerges += paired ? 1 : 0;
        m_buckets[to] = m_buckets[from];
        m_buckets[to].size *= paired ? 2 : 1;
        for (std::size_t copy = 0; copy < m_copies; ++copy) {
            const std::uint64_t coins = paired ? random.bits() : 0;
            if (trace.wantsWords() && paired && copy == 0) traceMerge(from, from + (coins & 1), trace);
            const Pins& forR = pins(from + (coins & 1), copy);
            const Pins& forQ = pins(from + (coins >> 1 & 1), copy);
            m_pins[to * m_copies + copy] = {forR.r, forR.rDeath, forQ.qDeath, forQ.q};
        }
    }
    m_buckets.resize(to);
    m_pins.resize(to * m_copies);
}

void Buckets::traceMerge(std::size_t older, std::size_t winner, Tracer trace) const {
    const ItemId loser = pins(winner == older ? older + 1 : older, 0).r.item;
    trace({"merge", loser, Fate::Dropped}, [&] {
        return fmt::format(
            "Two buckets of {} merge. A coin{} keeps item {} as their pick R, rather than item {}.",
            grouped(m_buckets[older + 1].size), m_copies > 1 ? " in copy 1" : "",
            numberOf(pins(winner, 0).r.item), numberOf(loser));
    });
}

void Buckets::traceOpening(Tracer trace) const {
    const ItemId item = m_buckets.back().first;
    trace({"open", item, Fate::Kept}, [&] {
        return fmt::format("Item {} opens a bucket of its own, as its pick R and its probe Q. That makes {}.",
                           numberOf(item), counted(m_buckets.size(), "bucket"));
    });
}

void Buckets::show(const Item& later, const PickTracker& tracker) {
    if (tracker.isOn())
        for (Pins& held : m_pins) tracker.show(later, held.r);
}

Buckets::Draw Buckets::draw(std::size_t copy, Moment now, KeyedRandom random) const {
    const std::uint64_t beta = m_covered;
    std::size_t bucket = m_straddlers;
    for (std::uint64_t place = random.below(beta); place >= m_buckets[bucket].size; ++bucket)
        place -= m_buckets[bucket].size;
    Draw draw{.pick = pins(bucket, copy).r, .bucket = bucket};
    if (!hasStraddler()) return draw;

    const Pins& straddler = pins(0, copy);
    const std::uint64_t alpha = m_buckets[0].size;
    const std::uint64_t i = m_buckets[0].first + alpha - straddler.q;
    // With g active items in the straddler, these chances telescope to g / (beta + g).
    draw.alive =
        now < straddler.qDeath && random.below(beta + i) < alpha && random.below(beta + i - 1) < beta;
    draw.triesStraddler = !draw.alive && random.below(beta) < alpha;
    draw.fromStraddler = draw.triesStraddler && now < straddler.rDeath;
    if (draw.fromStraddler) draw.pick = straddler.r;
    return draw;
}

void Buckets::traceDraw(const Draw& draw, Moment now, std::string_view who, Tracer trace) const {
    const ItemId first = pins(draw.bucket, 0).r.item;
    trace({"bucket", first}, [&] {
        return fmt::format("{} draws a whole bucket by its size, {} of {}. Its pick R is item {}.", who,
                           grouped(m_buckets[draw.bucket].size), counted(m_covered, "item"), numberOf(first));
    });
    if (!hasStraddler()) return;
    const Pins& straddler = pins(0, 0);
    trace({"coins", draw.pick.item}, [&] {
        const std::string probe = "The straddler's probe Q, item " + numberOf(straddler.q);
        if (draw.alive)
            return fmt::format("{}, is active and wins both its coins, so item {} stays the draw.", probe,
                               numberOf(first));
        const std::string coin = fmt::format("{}, {}. A coin of {} in {}", probe,
                                             now < straddler.qDeath ? "loses a coin" : "has expired",
                                             grouped(m_buckets[0].size), grouped(m_covered));
        if (!draw.triesStraddler)
            return fmt::format("{} turns the straddler down, so item {} stays the draw.", coin,
                               numberOf(first));
        if (draw.fromStraddler)
            return fmt::format("{} calls for the straddler's R, so item {} is drawn instead.", coin,
                               numberOf(straddler.r.item));
        return fmt::format("{} calls for its R, but that has expired, so item {} stays the draw.", coin,
                           numberOf(first));
    });
}

void Buckets::addTerms(std::size_t copy, Moment now, double scale, std::uint32_t group,
                       Sample& sample) const {
    for (std::size_t bucket = 0; bucket < m_buckets.size(); ++bucket)
        if (const Pins& held = pins(bucket, copy); now < held.rDeath)
            sample.terms.push_back({held.r, scale * m_buckets[bucket].size, group});
}

void Buckets::narrow(WindowStart& start, Moment now) const {
    if (m_buckets.empty()) return;
    start.noteActive(m_buckets[m_straddlers].first);
    start.noteGoneBefore(m_buckets[0].first + (hasStraddler() ? 1 : 0));
    for (std::size_t copy = 0; hasStraddler() && copy < m_copies; ++copy) {
        const Pins& held = pins(0, copy);
        start.note(held.r.item, now < held.rDeath);
        start.note(held.q, now < held.qDeath);
    }
}

void Buckets::listItems(std::vector<ItemId>& items) const {
    for (const Pins& held : m_pins) {
        items.push_back(held.r.item);
        if (held.q != held.r.item) items.push_back(held.q);
    }
}

} // namespace riffle
