#pragma once

#include "plan.h"

// An experiment's settings by name, for sweeps and lessons.
namespace riffle {

struct Knob {
    /// Its name is what `turn` takes.
    ParameterSpec spec;
    ParameterValue value;
    /// Follows the number in what `turn` takes: "d" for a length in days, else nothing.
    std::string unit;

    std::string text() const { return format(value) + unit; }
};

/// The settings that matter to this plan, with their values in it. An algorithm's parameter is named alone if
/// all that have it agree, and else as ALGORITHM.NAME.
std::vector<Knob> knobsOf(const Plan& plan);

/// NAME is k, k-prime, seed, samples, length-scale, noise, clients or ahead; window, half-life or decay,
/// which set the forgetting model; a parameter of the estimate, or of the algorithms that have it; or
/// ALGORITHM.NAME. Throws a UsageError that says what would do.
void turn(Experiment& experiment, std::string_view name, std::string_view value);

} // namespace riffle
