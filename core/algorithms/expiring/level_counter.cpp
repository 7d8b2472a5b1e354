#include "level_counter.h"

#include <bit>
#include <cmath>

namespace riffle {

LevelCounter::Shape LevelCounter::Shape::within(Rule rule, double eps) {
    // A quotient that rounding has put just above a whole number is that number.
    const auto atLeast = [](double size) { return static_cast<std::size_t>(std::ceil(size - 1e-9)); };
    return {rule,
            std::max<std::size_t>(4, rule == Rule::Additive ? atLeast(3 / eps) : 2 * atLeast(0.5 / eps))};
}

void LevelCounter::add(Moment end, Moment now) {
    ++m_arrivals;
    m_tossesBefore = m_levels.tosses();
    m_levels.append(end);
    if (m_shape.rule == Rule::Additive)
        settleAdditive(now);
    else
        settleRelative(now);
}

void LevelCounter::purge(Moment now) {
    for (std::size_t level = 0; level < m_levels.height(); ++level) m_levels.purge(level, now);
}

void LevelCounter::settleAdditive(Moment now) {
    if (m_levels.entries() < m_room) return;
    purge(now);
    while (m_levels.entries() >= m_room) {
        std::size_t level = 0;
        while (!isFull(level)) ++level;
        m_levels.compact(level, 0);
        if (m_levels.height() == m_capacities.size()) continue;
        const double share = std::pow(2.0 / 3, m_capacities.size());
        m_capacities.push_back(
            std::max<std::size_t>(2, static_cast<std::size_t>(std::ceil(m_shape.k * share))));
        m_room += m_capacities.back();
    }
}

void LevelCounter::settleRelative(Moment now) {
    for (std::size_t level = 0; isFull(level); ++level) {
        m_levels.purge(level, now);
        if (!isFull(level)) return;
        m_levels.compact(level, capacity(level) - sectionsDue(level) * m_shape.k);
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
