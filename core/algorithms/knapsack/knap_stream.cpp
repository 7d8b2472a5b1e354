#include "core/algorithms/knapsack/knap_stream.h"

#include "core/algorithms/set_scenes.h"
#include "core/algorithms/set_traces.h"
#include "core/algorithms/trace_text.h"

namespace riffle {

KnapStream::KnapStream(Problem problem, Settings settings)
    : m_problem(std::move(problem)), m_refine(settings.refine), m_empty(m_problem.emptyPlainSet()),
      m_ladder(m_problem, settings.eps, KnapLadder::knapStreamFactor(m_problem)) {}

void KnapStream::add(const Item& item) {
    const bool traced = tracer().wantsWords();
    const Footprint before = traced ? footprint() : Footprint();
    const SetPtr leader = traced ? m_ladder.best() : nullptr;
    const PricedItem priced(hold(item), *m_empty);
    std::optional<TrialLog> log;
    const KnapLadder::Outcome outcome = m_ladder.feed(priced, traced ? &log.emplace() : nullptr);
    countCalls(outcome.oracleCalls);

    if (log) m_ladder.tell(tracer(), priced, outcome, *log);
    if (outcome.rungsDropped > 0)
        trace({.line = "grid", .event = Event::PartDies}, [&] {
            return fmt::format("The guesses now start at {}, what item {} is worth alone, which drops {}.",
                               rounded(priced.single), numberOf(item.id),
                               counted(outcome.rungsDropped, "lower set"));
        });
    if (!traced) return;
    if (const SetPtr best = m_ladder.best(); best->value() > leader->value())
        traceLead(tracer(), *leader, *best);
    if (outcome.rungsDropped > 0 || outcome.bestSingle)
        traceLetGo(tracer(), outcome.rungsDropped > 0 ? "grid" : "single", before.items, footprint().items,
                   "sets now outgrown");
}

SetFootprint KnapStream::heldSets() const {
    std::vector<const CandidateSet*> sets;
    m_ladder.collectSets(sets);
    return footprintOf(sets);
}

KnapAnswer KnapStream::query(Tracer tracer) const {
    const KnapAnswer paper{m_ladder.best()};
    traceBestSet(tracer, *paper.set);
    return m_refine ? refineAnswer(paper, heldSets(), m_problem, tracer) : paper;
}

Answer KnapStream::answer() const {
    const KnapAnswer result = query(tracer());
    return {result.set->ids(), result.oracleCalls};
}

Scene KnapStream::describe(const Focus& /*focus*/) const {
    const KnapAnswer result = query();
    return {{storedMarks(footprint())},
            {m_ladder.describe("A set for each guess φ"), budgetGauges(m_problem, result.set->members())},
            answerNote(result)};
}

} // namespace riffle
