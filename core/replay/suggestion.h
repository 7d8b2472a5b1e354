#pragma once

#include "dataset.h"
#include "forgetting.h"

namespace riffle {

/// Expiry where a column of ends follows the time column; else, for data of some length, decay at a pace that
/// shows its drift; else none.
Forgetting suggestedForgetting(const Dataset& data);

} // namespace riffle
