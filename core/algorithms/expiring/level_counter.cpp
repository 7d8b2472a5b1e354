#include "core/algorithms/expiring/level_counter.h"

#include "core/algorithms/trace_text.h"

#include <bit>
#include <cmath>

namespace riffle {
namespace {

std::string levelName(std::size_t level) {
    return "×" + grouped(std::uint64_t{1} << level);
}

} // namespace

LevelCounter::Shape LevelCounter::Shape::within(Rule rule, double eps) {
    // A quotient that rounding has put just above a whole number is that number.
    const auto atLeast = [](double size) { return static_cast<std::size_t>(std::ceil(size - 1e-9)); };
    return {rule,
            std::max<std::size_t>(4, rule == Rule::Additive ? atLeast(3 / eps) : 2 * atLeast(0.5 / eps))};
}

void LevelCounter::add(Moment end, Moment now, Tracer trace) {
    ++m_arrivals;
    m_tossesBefore = m_levels.tosses();
    m_levels.append(end);
    if (m_shape.rule == Rule::Additive)
        settleAdditive(now, trace);
    else
        settleRelative(now, trace);
}

void LevelCounter::purge(Moment now, Tracer trace) {
    for (std::size_t level = 0; level < m_levels.height(); ++level) purgeLevel(level, now, trace);
}

void LevelCounter::purgeLevel(std::size_t level, Moment now, Tracer trace) {
    const std::size_t before = m_levels.entries();
    m_levels.purge(level, now);
    if (const std::size_t gone = before - m_levels.entries(); gone > 0)
        trace({"purge"}, [&] {
            return fmt::format("Level {} drops {} now past, which stood for {}.", levelName(level),
                               counted(gone, "end"), counted(gone << level, "item"));
        });
}

void LevelCounter::compact(std::size_t level, std::size_t keep, Tracer trace) {
    trace({"full"}, [&] {
        const std::string held =
            fmt::format("{} holds {}", levelName(level), counted(m_levels[level].ends.size(), "end"));
        if (m_shape.rule == Rule::Additive)
            return fmt::format("All {} places are in use. The lowest level to have reached its quota, of {}, "
                               "is halved: level {}.",
                               grouped(m_room), grouped(capacity(level)), held);
        return fmt::format("Level {} and is full. It spares the {} latest, and gives up {} of {}.", held,
                           grouped(keep), counted(sectionsDue(level), "section"), grouped(m_shape.k));
    });
    m_levels.compact(level, keep);
    trace({"compact"}, [&] {
        const ExpiryLevels::Toss& toss = m_levels.lastToss();
        return fmt::format(
            "Sorted, they make {}. A coin sends the {} end of each up to level {}, and drops the other.",
            counted(toss.pairs, "pair"), toss.keptLater ? "later" : "earlier", levelName(level + 1));
    });
}

void LevelCounter::settleAdditive(Moment now, Tracer trace) {
    if (m_levels.entries() < m_room) return;
    purge(now, trace);
    while (m_levels.entries() >= m_room) {
        std::size_t level = 0;
        while (!isFull(level)) ++level;
        compact(level, 0, trace);
        if (m_levels.height() == m_capacities.size()) continue;
        const double share = std::pow(2.0 / 3, m_capacities.size());
        m_capacities.push_back(
            std::max<std::size_t>(2, static_cast<std::size_t>(std::ceil(m_shape.k * share))));
        m_room += m_capacities.back();
    }
}

void LevelCounter::settleRelative(Moment now, Tracer trace) {
    for (std::size_t level = 0; isFull(level); ++level) {
        purgeLevel(level, now, trace);
        if (!isFull(level)) return;
        compact(level, capacity(level) - sectionsDue(level) * m_shape.k, trace);
    }
}

std::size_t LevelCounter::capacity(std::size_t level) const {
    return m_shape.rule == Rule::Additive ? m_capacities[m_levels.height() - 1 - level]
                                          : 2 * m_shape.k * sections(level);
}

std::size_t LevelCounter::sections(std::size_t level) const {
    return std::max<std::size_t>(3, std::bit_width(m_levels[level].compactions) + 1);
}

std::size_t LevelCounter::sectionsDue(std::size_t level) const {
    return 1 + std::countr_one(m_levels[level].compactions);
}

std::size_t LevelCounter::room() const {
    std::size_t room = 0;
    for (std::size_t level = 0; level < m_levels.height(); ++level) room += capacity(level);
    return room;
}

Figure LevelCounter::count(Moment at) const {
    const double count = m_levels.count(at);
    if (m_levels.isExact(at)) return {count, {count, count}};
    const double eps = m_shape.eps();
    const auto all = static_cast<double>(m_arrivals);
    if (m_shape.rule == Rule::Relative) return {count, {count / (1 + eps), std::min(all, count / (1 - eps))}};
    return {count, {std::max(0.0, count - eps * all), std::min(all, count + eps * all)}};
}

} // namespace riffle
