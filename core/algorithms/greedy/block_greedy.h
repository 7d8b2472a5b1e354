#pragma once

#include "core/algorithms/greedy/lazy_greedy.h"

namespace riffle {

/// The order of lazy Greedy's heap: by gain, with ties going to the earlier candidate.
inline bool ranksBelow(const GreedyResult::Bound& a, const GreedyResult::Bound& b) {
    return a.gain != b.gain ? a.gain < b.gain : a.candidate > b.candidate;
}

/// Lazy Greedy's picks, bounds and oracle calls, without its heap; none unless the task is log-det with one
/// sample.
///
/// Where no gain ever rises, even by rounding, a round measures just those candidates whose bounds rank above
/// the winner's gain, in whatever order. So this goes through blocks of neighbours in memory, the most
/// promising first, and afterwards forgets the few gains that the heap would not have asked for.
std::optional<GreedyResult> blockGreedy(const GreedyTask& task);

} // namespace riffle
