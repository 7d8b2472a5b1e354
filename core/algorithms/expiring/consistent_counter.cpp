#include "core/algorithms/expiring/consistent_counter.h"

#include "core/algorithms/trace_text.h"

namespace riffle {

void ConsistentCounter::expire() {
    for (; !m_marks.empty() && m_marks.front().end <= now(); m_marks.pop_front()) {
        m_gone = m_marks.front().rank;
        trace({.line = "expire", .event = Event::PartDies}, [&] {
            return fmt::format("The mark on arrival {} has expired, and so has every arrival before it.",
                               grouped(m_gone));
        });
    }
    if (m_outOfTurnUntil <= now()) m_outOfTurn = 0;
}

void ConsistentCounter::add(const Item& item) {
    const Moment end = item.deaths[0];
    if (end <= now()) return;
    if (end < m_last) {
        ++m_outOfTurn;
        m_outOfTurnUntil = m_last;
        trace({"early", item.id}, [&] {
            return fmt::format("Item {} ends before an earlier item, so it will be counted for too long.",
                               numberOf(item.id));
        });
    }
    m_last = std::max(m_last, end);
    const bool marked = ++m_arrivals % m_step == 0;
    trace({marked ? "mark" : "pass", item.id, marked ? Fate::Kept : Fate::Refused}, [&] {
        return fmt::format("Item {} is arrival {}, {} multiple of the step {}, so {}.", numberOf(item.id),
                           grouped(m_arrivals), marked ? "a" : "no", grouped(m_step),
                           marked ? "it gets a mark, which " + endsIn(m_last, now(), m_problem.timescale)
                                  : "it is counted but gets no mark");
    });
    if (!marked) return;

    m_marks.push_back({m_arrivals, m_last});
    m_halved.clear();
    if (m_arrivals < 2 * m_step * m_m) return;
    m_step *= 2;
    const auto isSurplus = [&](const Mark& mark) { return mark.rank % m_step != 0; };
    for (const Mark& mark : m_marks)
        if (isSurplus(mark)) m_halved.push_back(mark.end);
    std::erase_if(m_marks, isSurplus);
    trace({.line = "double", .event = m_halved.empty() ? std::nullopt : std::optional(Event::PartDies)}, [&] {
        return fmt::format("After {} the step doubles to {}, which drops {} and leaves {}.",
                           counted(m_arrivals, "arrival"), grouped(m_step), counted(m_halved.size(), "mark"),
                           grouped(m_marks.size()));
    });
}

Evidence ConsistentCounter::evidenceAt(Moment at) const {
    if (m_last <= at) {
        trace({"count"}, [] { return "The latest end of all has passed, so the count is 0."; });
        return {};
    }
    const auto active = std::partition_point(m_marks.begin(), m_marks.end(),
                                             [&](const Mark& mark) { return mark.end <= at; });
    const auto count =
        static_cast<double>(m_arrivals - (active == m_marks.begin() ? m_gone : std::prev(active)->rank));
    // Up to step - 1 items past the last expired mark may be gone, and so may those that ended out of turn.
    const auto doubt = static_cast<double>(m_step - 1 + (at < m_outOfTurnUntil ? m_outOfTurn : 0));
    trace({"count"}, [&] {
        return fmt::format("{}, less {} up to the last expired mark, gives a count of {}, which is {}.",
                           counted(m_arrivals, "arrival"), rounded(m_arrivals - count), rounded(count),
                           doubt > 0 ? fmt::format("at most {} too high", rounded(doubt)) : "exact");
    });
    return {{count, {std::max(1.0, count - doubt), count}}};
}

Scene ConsistentCounter::describe(const Focus& /*focus*/) const {
    if (m_arrivals == 0) return {};
    LifeAxis axis(m_problem, now());
    axis.include(m_last);
    for (const Mark& mark : m_marks) axis.include(mark.end);

    Strips::Row row;
    Mark before{m_gone, now()};
    const auto addRunTo = [&](const Mark& mark) {
        row.blocks.push_back(
            {.from = axis.placeOf(before.end),
             .to = axis.placeOf(mark.end),
             .emphasis = mark.end > axis.asked() ? Emphasis::Leading : Emphasis::Removed,
             .label = grouped(mark.rank - before.rank),
             .tip = fmt::format("{}, all counted until item {} ends",
                                counted(mark.rank - before.rank, "item"), grouped(mark.rank))});
        before = mark;
    };
    for (const Mark& mark : m_marks) {
        addRunTo(mark);
        row.pins.push_back({axis.placeOf(mark.end), Strips::Pin::Style::Diamond,
                            mark.end > axis.asked() ? Emphasis::Leading : Emphasis::Removed});
    }
    if (before.rank < m_arrivals || row.blocks.empty()) addRunTo({m_arrivals, m_last});
    for (const Moment end : m_halved)
        if (end > now())
            row.pins.push_back({axis.placeOf(end), Strips::Pin::Style::Hollow, Emphasis::Normal});

    return {.panels = {axis.labelled(Strips{
                           .title = m_step == 1 ? "A mark on every item"
                                                : fmt::format("A mark every {} items", grouped(m_step)),
                           .rows = {std::move(row)},
                           .to = axis.length(),
                           .pinNames = {"", "mark", m_halved.empty() ? "" : "dropped"}}),
                       axis.labelled(staircase(axis))},
            .note = note()};
}

Plot ConsistentCounter::staircase(const LifeAxis& axis) const {
    Plot::Series band{"truth is in here", Plot::Series::Style::Band};
    Plot::Series count{"count", Plot::Series::Style::Line, Emphasis::Leading};
    Moment from = now();
    const auto addStairTo = [&](Moment to) {
        if (to <= from) return;
        const Figure figure = evidenceAt(from).count;
        for (const Moment edge : {from, to}) {
            band.points.push_back({.x = axis.placeOf(edge), .y = figure.truth.lo, .top = figure.truth.hi});
            count.points.push_back({axis.placeOf(edge), figure.value});
        }
        from = to;
    };
    for (const Mark& mark : m_marks) addStairTo(mark.end);
    addStairTo(m_last);
    return {.series = {std::move(band), std::move(count)}, .yName = "left"};
}

std::string ConsistentCounter::note() const {
    if (m_outOfTurn > 0)
        return fmt::format("{} had an end before an earlier item's, so the count runs high. Use the additive "
                           "or the relative counter.",
                           counted(m_outOfTurn, "item"));
    if (m_step > 1 && m_arrivals == m_step * m_m)
        return fmt::format("The step doubled to {}, and every other mark was dropped.", grouped(m_step));
    if (m_step == 1) return "Every item still has its own mark, so the count is exact.";
    return fmt::format("The new item {}. Items count until the next mark after them ends, so the count is at "
                       "most {} too high.",
                       m_arrivals % m_step == 0 ? "is marked" : "gets no mark", grouped(m_step - 1));
}

} // namespace riffle
