#pragma once

#include "objective.h"

namespace riffle {

/// What every algorithm of an experiment is told before the stream starts.
struct Problem {
    std::shared_ptr<const Objective> objective;
    std::size_t k = 1;
    /// How many deaths each item has.
    std::size_t samples = 1;
    std::uint64_t seed = 0;
    Timescale timescale;

    SetPtr emptySet() const { return objective->emptySet(samples); }
};

} // namespace riffle
