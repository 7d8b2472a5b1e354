#pragma once

#include "core/experiment/plan.h"

// An experiment's settings by name, for sweeps and lessons.
namespace riffle {

struct Tunable {
    /// The spec's name is what setTunable takes.
    ParameterSpec spec;
    ParameterValue value;
    /// Follows the number in what setTunable takes: "d" for a length in days, else nothing.
    std::string unit;

    std::string text() const { return format(value) + unit; }
};

/// The settings that matter to this plan, with their values in it. An algorithm's parameter is named alone if
/// all that have it agree, and else as ALGORITHM.NAME.
std::vector<Tunable> tunablesOf(const Plan& plan);

/// NAME is a tunable Setting; a parameter of the estimate, or of the algorithms that have it; or
/// ALGORITHM.NAME. Throws a UsageError that says what would do.
void setTunable(Experiment& experiment, std::string_view name, std::string_view value);

} // namespace riffle
