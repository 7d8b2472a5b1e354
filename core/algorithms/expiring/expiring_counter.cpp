#include "core/algorithms/expiring/expiring_counter.h"

#include "core/algorithms/expiring/level_strips.h"
#include "core/algorithms/trace_text.h"

namespace riffle {

void ExpiringCounter::add(const Item& item) {
    const Moment end = item.deaths[0];
    if (end <= now()) return;
    trace({"add", item.id, Fate::Kept}, [&] {
        return fmt::format("Item {} {}. Only that end is stored, in level ×1, which now holds {}.",
                           numberOf(item.id), endsIn(end, now(), m_problem.timescale),
                           grouped(m_counter.levels()[0].ends.size() + 1));
    });
    m_counter.add(end, now(), tracer());
}

Evidence ExpiringCounter::evidenceAt(Moment at) const {
    const Figure count = m_counter.count(at);
    trace({"count"}, [&] {
        const std::string sum = fmt::format("Weighting {} by level gives a count of {}",
                                            counted(entries(), "end"), rounded(count.value));
        if (m_counter.levels().isExact(at)) return sum + ", which is exact.";
        return fmt::format("{}. The truth is very likely from {} to {}.", sum, rounded(count.truth.lo),
                           rounded(count.truth.hi));
    });
    return {count};
}

Scene ExpiringCounter::describe(const Focus& /*focus*/) const {
    if (m_counter.arrivals() == 0) return {};
    const bool relative = m_counter.shape().rule == LevelCounter::Rule::Relative;
    return {.panels = {levelStrips(m_counter, m_problem, now(),
                                   relative ? "Levels, and their compactions in binary"
                                            : "Levels: ends held / quota")},
            .note = note()};
}

std::string ExpiringCounter::note() const {
    const ExpiryLevels::Toss& toss = m_counter.levels().lastToss();
    if (m_counter.justCompacted())
        return fmt::format("Level ×{} was full. Of {}, a coin sent the {} end up a level, to count double.",
                           grouped(std::uint64_t{1} << toss.level), counted(toss.pairs, "pair"),
                           toss.keptLater ? "later" : "earlier");
    if (m_counter.levels().tosses() == 0)
        return "The new item's end joins level ×1. Nothing has been merged yet, so the count is exact.";
    if (m_counter.shape().rule == LevelCounter::Rule::Additive)
        return "The new item's end joins level ×1. Once all room is used, the lowest level at or over its "
               "quota is halved.";
    return "The new item's end joins level ×1. Each dot counts for as many items as its level says.";
}

} // namespace riffle
