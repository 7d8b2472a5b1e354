#include "knap_answer.h"

#include "greedy/lazy_greedy.h"
#include "offline.h"
#include "phrases.h"
#include "set_traces.h"

namespace riffle {

KnapAnswer refineAnswer(KnapAnswer paper, const Holdings& stored, const Problem& problem, Tracer tracer) {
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
