#include "three_sieves.h"

#include "phrases.h"
#include "sieve_streaming.h"

#include <fmt/format.h>

#include <array>

namespace riffle {

ThreeSieves::ThreeSieves(const Problem& problem, Settings settings)
    : m_k(problem.k), m_patience(settings.patience), m_grid(settings.eps),
      m_largest(problem, settings.largestSingle), m_empty(problem.emptyPlainSet()), m_set(m_empty) {
    if (m_largest.value() > 0) startOver();
}

void ThreeSieves::startOver() {
    m_set = m_empty;
    m_rejections = 0;
    m_range = m_grid.between(m_largest.value(), m_k * m_largest.value());
    m_exponent = m_range.last = std::max(m_range.first, m_range.last);
    m_guess = guess();
    m_history = {};
}

void ThreeSieves::add(const Item& item) {
    ++m_seen;
    countCalls(m_largest.online() ? 1 : 0);
    if (m_largest.observe(item)) startOver();
    if (m_largest.value() == 0 || m_set->size() == m_k) return;

    if (!m_set->contains(item.id)) {
        countCalls(1);
        const GainHistory::Trial trial{m_seen, item.id, m_set->gain(item, plainMask()),
                                       barTowardsHalf(m_guess, *m_set, m_k)};
        m_history.record(trial);
        if (trial.accepted()) {
            m_set = m_set->with(hold(item), plainMask());
            m_rejections = 0;
            return;
        }
    }
    if (++m_rejections < m_patience) return;
    m_rejections = 0;
    m_exponent = std::max(m_exponent - 1, m_range.first);
    m_guess = guess();
}

Scene ThreeSieves::describe(const Focus& /*focus*/) const {
    const auto& last = m_history.latest();
    if (!last) return {};
    Gauges::Gauge summary{"summary", fmt::format("{} of {}", m_set->size(), grouped(m_k))};
    for (const ItemId item : m_set->ids()) summary.parts.push_back({1.0 / m_k, Emphasis::Leading, item});
    const Gauges::Gauge patience{
        "t / T", grouped(m_rejections) + " / " + grouped(m_patience), {{double(m_rejections) / m_patience}}};

    std::string note = fmt::format("Item {} gains {}; the bar is {}.", grouped(last->item + 1),
                                   rounded(last->gain), rounded(last->bar));
    if (m_set->size() == m_k)
        note =
            fmt::format("Item {} filled the summary. Every later one is ignored.", grouped(last->item + 1));
    else if (last->accepted())
        note += " It joins.";
    else if (m_rejections > 3)
        note += fmt::format(" By the rule of three, an item's chance to clear it is under 3/t = {}.",
                            rounded(3.0 / m_rejections));
    return {.panels = {m_history.plot("Each item's gain against the bar"),
                       Gauges{fmt::format("Guess v = {}, {} down", rounded(m_guess),
                                          counted(m_range.last - m_exponent, "step")),
                              {patience, std::move(summary)}}},
            .note = note};
}

Footprint ThreeSieves::footprint() const {
    return holdingsOf(std::array{m_set.get()}).footprint(sizeof(*this) + m_history.bytes());
}

} // namespace riffle
