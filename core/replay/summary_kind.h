#pragma once

#include "experiment.h"

namespace riffle {

/// An objective, as someone would ask for it who knows none.
struct SummaryKind {
    std::string_view name;
    ObjectiveKind objective;
    std::string_view help;
};

/// Typical first.
std::span<const SummaryKind> summaryKinds();
/// Null for facility location, which has no plain name.
const SummaryKind* summaryKindOf(ObjectiveKind objective);
inline std::string_view nameOf(const SummaryKind& kind) {
    return kind.name;
}

/// With that objective. Algorithms that cannot serve it go, and one that is made for it joins or replaces the
/// usual one.
Experiment withObjective(Experiment experiment, ObjectiveKind objective);

} // namespace riffle
