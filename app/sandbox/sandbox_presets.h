#pragma once

#include "core/io/sources/drawn_source.h"

namespace riffle {

/// Settings under which a few items show something.
struct SandboxPreset {
    std::string title;
    std::string help;
    Experiment settings;

    /// On this drawing; under expiry if it has lifetimes.
    Experiment on(const Source& source) const;
    /// Whether the experiment runs its algorithms.
    bool describes(const Experiment& experiment) const;
};

/// The sandbox opens with the first.
std::vector<SandboxPreset> sandboxPresets(DrawnKind kind);

} // namespace riffle
