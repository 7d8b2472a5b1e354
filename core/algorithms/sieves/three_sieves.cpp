#include "core/algorithms/sieves/three_sieves.h"

#include "core/algorithms/sieves/sieve_streaming.h"
#include "core/algorithms/trace_text.h"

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
    if (m_largest.observe(item)) {
        const SetPtr lost = m_set;
        startOver();
        traceRestart(item.id, *lost);
    }
    if (m_largest.value() == 0)
        return trace({"pass", item.id, Fate::Refused}, [&] {
            return fmt::format("Item {} is worth nothing, so it is passed over.", numberOf(item.id));
        });
    if (m_set->size() == m_k)
        return trace({"full", item.id, Fate::Refused}, [&] {
            return fmt::format("The summary already holds its {}, so item {} is ignored.",
                               counted(m_k, "item"), numberOf(item.id));
        });

    if (!m_set->contains(item.id)) {
        countCalls(1);
        const GainHistory::Trial trial{m_seen, item.id, m_set->gain(item, plainMask()),
                                       barTowardsHalf(m_guess, *m_set, m_k)};
        m_history.record(trial);
        trace({"bar"}, [&] {
            return fmt::format("With the guess v = {}, a summary worth {} and {}, the bar is {}.",
                               rounded(m_guess), rounded(m_set->value()),
                               counted(m_k - m_set->size(), "free slot"), rounded(trial.bar));
        });
        const bool joins = trial.accepted();
        trace({joins ? "join" : "pass", item.id, joins ? Fate::Kept : Fate::Refused}, [&] {
            const auto [gain, bar] = toldApart(trial.gain, trial.bar);
            if (joins)
                return fmt::format("Gain {} is at least the bar {}{}, so item {} joins, as member {} of {}.",
                                   gain, bar, trial.bar <= 0 ? " (the summary has reached v/2)" : "",
                                   numberOf(item.id), m_set->size() + 1, grouped(m_k));
            return fmt::format(
                "Gain {} is under the bar {}, so item {} is passed over: rejection {} in a row, of T = {}.",
                gain, bar, numberOf(item.id), grouped(m_rejections + 1), grouped(m_patience));
        });
        if (joins) {
            m_set = m_set->with(hold(item), plainMask());
            m_rejections = 0;
            return;
        }
    }
    if (++m_rejections >= m_patience) lowerGuess();
}

void ThreeSieves::lowerGuess() {
    m_rejections = 0;
    if (m_exponent == m_range.first)
        return trace({"lower"}, [&] {
            return fmt::format("That makes {} in a row, but the guess v = {} is already the lowest.",
                               counted(m_patience, "rejection"), rounded(m_guess));
        });
    --m_exponent;
    const double before = m_guess;
    m_guess = guess();
    trace({.line = "lower", .event = Event::ThresholdDrops}, [&] {
        const auto [from, to] = toldApart(before, m_guess);
        return fmt::format("After {} in a row the guess v drops from {} to {}, and the bar to {}.",
                           counted(m_patience, "rejection"), from, to,
                           rounded(barTowardsHalf(m_guess, *m_set, m_k)));
    });
}

void ThreeSieves::traceRestart(ItemId cause, const CandidateSet& lost) const {
    trace({"m", cause, Fate::None, lost.size() > 0 ? std::optional(Event::PartDies) : std::nullopt}, [&] {
        return fmt::format(
            "Item {} alone is worth {}, the most so far, so the summary starts empty with the guess v = {}.",
            numberOf(cause), rounded(m_largest.value()), rounded(m_guess));
    });
    if (!tracer().wantsWords()) return;
    TraceQuota quota(3);
    for (const ItemId member : lost.ids())
        quota(tracer(), {"m", member, Fate::Dropped}, [&] {
            return fmt::format("Item {} goes with the old summary of {}, because item {} raised m.",
                               numberOf(member), counted(lost.size(), "item"), numberOf(cause));
        });
}

Scene ThreeSieves::describe(const Focus& /*focus*/) const {
    const auto& last = m_history.latest();
    if (!last) return {};
    Gauges::Gauge summary{"summary", fmt::format("{} of {}", m_set->size(), grouped(m_k))};
    for (const ItemId item : m_set->ids()) summary.parts.push_back({1.0 / m_k, Emphasis::Leading, item});
    const Gauges::Gauge patience{"rejections t / T",
                                 grouped(m_rejections) + " / " + grouped(m_patience),
                                 {{double(m_rejections) / m_patience}}};

    std::string note = fmt::format("Item {} gains {}; the bar is {}.", numberOf(last->item),
                                   rounded(last->gain), rounded(last->bar));
    if (m_set->size() == m_k)
        note = fmt::format("Item {} filled the summary. Every later one is ignored.", numberOf(last->item));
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
    return footprintOf(std::array{m_set.get()}).footprint(sizeof(*this) + m_history.bytes());
}

} // namespace riffle
