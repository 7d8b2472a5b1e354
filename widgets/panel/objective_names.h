#pragma once

#include "objective_kind.h"

#include <QString>

#include <vector>

namespace riffle {

/// Every objective as a list offers it, the plain kinds of summary first: "Typical (exemplar)".
std::vector<std::pair<QString, ObjectiveKind>> objectiveEntries();

} // namespace riffle
