#pragma once

#include "core/experiment/plan.h"

namespace riffle {

/// Plain sentences on the settings that make a race say nothing about its algorithms. Looks at the whole
/// file, and may run an algorithm over it. Throws Cancelled when asked to stop.
std::vector<std::string> raceHints(const Plan& plan, const Progress& progress = {});

} // namespace riffle
