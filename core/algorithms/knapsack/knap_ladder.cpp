#include "core/algorithms/knapsack/knap_ladder.h"

#include "core/algorithms/greedy/lazy_greedy.h"
#include "core/algorithms/offline.h"
#include "core/algorithms/set_scenes.h"
#include "core/algorithms/set_traces.h"
#include "core/algorithms/trace_text.h"
#include "core/base/phrases.h"

namespace riffle {

PricedItem::PricedItem(HeldItem held, const CandidateSet& empty)
    : item(std::move(held)), single(empty.gain(*item, plainMask())), highest(highestCost(*item)),
      density(single / lowestCost(*item)), affordable(KnapsackUsage().fits(item->costs)) {}

KnapLadder::KnapLadder(const Problem& problem, double eps, double factor)
    : m_grid(eps), m_factor(factor), m_largestSize(problem.k), m_empty(problem.emptyPlainSet()),
      m_bestSingle(m_empty) {
    m_cheapest.fill(Costs::kFull);
}

std::uint32_t KnapLadder::regrid(double low, double high) {
    const PowerGrid::Range range = m_grid.between(low, high);
    std::vector<Rung> rungs;
    for (int exponent = range.first; exponent <= range.last; ++exponent) {
        const int old = m_rungs.empty() ? -1 : exponent - m_rungs.front().exponent;
        rungs.push_back(old >= 0 && old < std::ssize(m_rungs) ? m_rungs[old]
                                                              : Rung{exponent, m_grid.at(exponent), m_empty});
    }
    const auto dropped =
        std::ranges::count_if(m_rungs, [&](const Rung& rung) { return rung.exponent < range.first; });
    m_rungs = std::move(rungs);
    return static_cast<std::uint32_t>(dropped);
}

void KnapLadder::sortRungs(std::size_t knapsacks) {
    m_tight.clear();
    m_open.clear();
    for (std::uint32_t i = 0; i < m_rungs.size(); ++i) {
        const KnapsackUsage& load = m_rungs[i].load;
        if (!load.fits(std::span(m_cheapest).first(knapsacks))) continue;
        m_open.push_back(i);
        if (!load.fits(std::span(m_dearest).first(knapsacks))) m_tight.push_back(load);
    }
}

KnapLadder::Outcome KnapLadder::feed(const PricedItem& priced, TrialLog* log) {
    if (!priced.affordable) return {};
    const std::span<const double> costs = priced.item->costs;
    Outcome outcome{.regridded = priced.density > m_density,
                    .bestSingle = priced.single > m_bestSingle->value()};
    if (outcome.bestSingle) m_bestSingle = m_empty->with(priced.item, plainMask());
    bool unsorted = outcome.regridded;
    if (unsorted) {
        m_density = priced.density;
        outcome.rungsDropped = regrid(priced.single, m_density * (1 + costs.size()));
    }
    for (std::size_t i = 0; i < costs.size(); ++i) {
        if (costs[i] >= m_cheapest[i] && costs[i] <= m_dearest[i]) continue;
        m_cheapest[i] = std::min(m_cheapest[i], costs[i]);
        m_dearest[i] = std::max(m_dearest[i], costs[i]);
        unsorted = true;
    }
    if (unsorted) sortRungs(costs.size());

    // The pseudocode asks for the item's value, and for its gain in every set that it fits.
    outcome.oracleCalls = 1 + m_open.size() - m_tight.size();
    for (const KnapsackUsage& load : m_tight) outcome.oracleCalls += load.fits(costs) ? 1 : 0;
    outcome.joined = offer(priced, log);
    if (outcome.joined) sortRungs(costs.size());
    return outcome;
}

void KnapLadder::tell(Tracer tracer, const PricedItem& priced, const Outcome& outcome, const TrialLog& log,
                      std::string_view where) const {
    const ItemId item = priced.item->id;
    if (!priced.affordable)
        return tracer({"dear", item, Fate::Refused}, [&] {
            return fmt::format("Item {} alone would take {} of a budget, so it is passed over.",
                               numberOf(item), percent(priced.highest));
        });
    if (outcome.bestSingle)
        tracer({"single", item, outcome.joined ? Fate::None : Fate::Kept}, [&] {
            return sentenceIn(
                where,
                fmt::format(
                    "item {} alone is worth {}, the most so far, so it is kept as the best single item",
                    numberOf(item), rounded(priced.single)));
        });
    if (outcome.regridded && !m_rungs.empty())
        tracer({"grid", item}, [&] {
            return sentenceIn(
                where,
                fmt::format("item {} is worth {} per cost, the most so far, so the ladder is now {}",
                            numberOf(item), rounded(priced.density),
                            setsFor(m_rungs.size(), "φ", m_rungs.front().guess, m_rungs.back().guess)));
        });
    log.tell(tracer, item, "φ", where);
}

bool KnapLadder::offer(const PricedItem& priced, TrialLog* log) {
    using Verdict = TrialLog::Verdict;
    const auto hasRoom = [&](const Rung& rung) {
        return rung.load.fits(priced.item->costs) && rung.set->size() < m_largestSize;
    };
    if (log)
        for (const Rung& rung : m_rungs)
            if (!hasRoom(rung)) log->note(Verdict::Full, rung.guess);

    // Neighbouring rungs often hold the same set.
    const CandidateSet* known = nullptr;
    double gain = 0;
    SetPtr grown;
    bool joined = false;
    for (const std::uint32_t index : m_open) {
        Rung& rung = m_rungs[index];
        const double bar = priced.highest * rung.guess * m_factor;
        if (bar > priced.single) { // no gain exceeds the item's value alone
            if (!log) break;
            if (hasRoom(rung)) log->note(Verdict::TooHigh, rung.guess, priced.single, bar);
            continue;
        }
        if (!hasRoom(rung)) continue;
        if (rung.set.get() != known) {
            known = rung.set.get();
            gain = known->gain(*priced.item, plainMask());
            grown.reset();
        }
        if (log) log->note(gain < bar ? Verdict::FallsShort : Verdict::Joins, rung.guess, gain, bar);
        if (gain < bar) continue;
        if (!grown) grown = known->with(priced.item, plainMask());
        rung.set = grown;
        rung.load.add(priced.item->costs);
        joined = true;
    }
    return joined;
}

SetPtr KnapLadder::best() const {
    const SetPtr* best = &m_bestSingle;
    for (const Rung& rung : m_rungs)
        if (rung.set->value() > (*best)->value()) best = &rung.set;
    return *best;
}

void KnapLadder::collectSets(std::vector<const CandidateSet*>& sets) const {
    sets.push_back(m_bestSingle.get());
    for (const Rung& rung : m_rungs) sets.push_back(rung.set.get());
}

Ladder KnapLadder::describe(std::string title) const {
    Ladder ladder{std::move(title), 1};
    for (std::size_t i = m_rungs.size(); i-- > 0;) {
        const CandidateSet& set = *m_rungs[i].set;
        ladder.rungs.push_back({"φ " + rounded(m_rungs[i].guess), set.ids(), set.value()});
        ladder.slotCount = std::max(ladder.slotCount, set.size());
    }
    markLeader(ladder, *best());
    return ladder;
}

KnapAnswer refineAnswer(KnapAnswer paper, const SetFootprint& stored, const Problem& problem, Tracer tracer) {
    const GreedyResult greedy =
        costEffectGreedy({problem.emptyPlainSet(), viewsOf(stored.items), std::nullopt, problem.k});
    paper.oracleCalls += greedy.oracleCalls;
    if (tracer.wantsWords()) traceRefinement(tracer, *paper.set, *greedy.set, stored.items.size());
    return greedy.set->value() > paper.set->value() ? KnapAnswer{greedy.set, paper.oracleCalls, true} : paper;
}

std::string answerNote(const KnapAnswer& answer) {
    return "The answer holds " + counted(answer.set->size(), "item") +
           (answer.refined ? ", after refinement." : ", from the ladder.");
}

} // namespace riffle
