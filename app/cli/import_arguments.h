#pragma once

#include "experiment.h"

namespace riffle {

/// The options that repeat what the import dialog sets: how the file is read, its roles, the objective and
/// the forgetting.
std::vector<std::string> importArguments(const Experiment& experiment);

} // namespace riffle
