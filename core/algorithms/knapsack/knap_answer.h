#pragma once

#include "problem.h"

namespace riffle {

struct KnapAnswer {
    SetPtr set;
    std::uint64_t oracleCalls = 0;
    bool refined = false;
};

/// Our refinement: CostEffectGreedy over the items that the candidate sets hold, if that beats the paper's
/// answer.
KnapAnswer refineAnswer(KnapAnswer paper, const Holdings& stored, const Problem& problem, Tracer tracer);

/// "The answer holds 7 items, from the ladder."
std::string answerNote(const KnapAnswer& answer);

} // namespace riffle
