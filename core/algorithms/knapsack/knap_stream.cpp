#include "knap_stream.h"

#include "set_scenes.h"

namespace riffle {

KnapStream::KnapStream(Problem problem, Settings settings)
    : m_problem(std::move(problem)), m_refine(settings.refine), m_empty(m_problem.emptyPlainSet()),
      m_ladder(m_problem, settings.eps, KnapLadder::knapStreamFactor(m_problem)) {}

Holdings KnapStream::holdings() const {
    std::vector<const CandidateSet*> sets;
    m_ladder.collectSets(sets);
    return holdingsOf(sets);
}

KnapAnswer KnapStream::query() const {
    return m_refine ? refineAnswer({m_ladder.best()}, holdings(), m_problem) : KnapAnswer{m_ladder.best()};
}

Answer KnapStream::answer() const {
    const KnapAnswer result = query();
    return {result.set->ids(), result.oracleCalls};
}

Scene KnapStream::describe(const Focus& /*focus*/) const {
    const KnapAnswer result = query();
    return {{storedMarks(footprint())},
            {m_ladder.describe("A set for each guess φ"), budgetGauges(m_problem, result.set->members())},
            answerNote(result)};
}

} // namespace riffle
