#pragma once

#include "experiment.h"

#include <functional>

namespace riffle {

/// What a part of a form reports: its change, to be made to whichever draft is the newest.
using ExperimentEdit = std::function<void(Experiment&)>;

} // namespace riffle
