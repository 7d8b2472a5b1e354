#pragma once

#include "core/replay/sweep/sweep.h"
#include "core/replay/sweep/sweep_run.h"

namespace riffle {

/// A paper's experiment, on data that is built in. docs/results.md has what each finds.
struct SweepPreset {
    std::string name;
    std::string title;
    std::string description;
    Sweep sweep;
    /// What that experiment counts.
    Measure cost = Measure::Calls;
};

const std::vector<SweepPreset>& sweepPresets();
/// Throws a UsageError that lists the names.
const SweepPreset& sweepPresetNamed(std::string_view name);

} // namespace riffle
