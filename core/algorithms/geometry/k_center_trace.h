#pragma once

#include "core/algorithms/geometry/k_center.h"

// Puts what the rungs of a ladder have recorded into words, with one sentence for the guesses that fare
// alike.
namespace riffle {

/// Before the rungs advance.
void traceExpiries(const CenterLadder& ladder, Moment now, Tracer trace);
/// After they advance. Only at guesses that are not refuted: the others orphan a point at nearly every step.
void traceOrphans(const CenterLadder& ladder, std::size_t centers, Moment now, Tracer trace);
/// After they take the item. Of refuted guesses it tells just the item's fate, and the loss of a last copy.
void traceInsertion(const CenterLadder& ladder, CenterRung::Method method, std::size_t centers,
                    const Item& item, Tracer trace);
void traceChoice(const KCenter::Query& query, double guess, double refutedGuess, std::size_t centers,
                 Tracer trace);

} // namespace riffle
