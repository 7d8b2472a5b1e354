#pragma once

#include "estimator.h"

namespace riffle {

std::vector<EstimatorEntry> estimatorEntries();

} // namespace riffle
