#pragma once

#include "core/objectives/candidate_set.h"

// Decisions that the algorithms which choose sets share. Those that go through a set's members are to be
// called only when words are wanted.
namespace riffle {

/// "the set for v = 2", "the 5 sets for v = 2 to 3"
std::string setsFor(std::size_t count, std::string_view symbol, double lowest, double highest);

/// Drops the items that were held before and are not now. Both lists ascend.
void traceLetGo(Tracer tracer, std::string_view line, std::span<const ItemId> before,
                std::span<const ItemId> after, std::string_view cause);
/// Drops the members of one set that its successor, of that name, lacks.
void traceLeavers(Tracer tracer, std::string_view line, const CandidateSet& before, const CandidateSet& after,
                  std::string_view successor);
/// Under `best`, if the best set has changed.
void traceLead(Tracer tracer, const CandidateSet& before, const CandidateSet& after,
               std::string_view where = {});
/// Under `answer`.
void traceBestSet(Tracer tracer, const CandidateSet& best);
/// Under `refine`: Greedy's set against the algorithm's own, which it must beat.
void traceRefinement(Tracer tracer, const CandidateSet& own, const CandidateSet& greedy, std::size_t stored);

} // namespace riffle
