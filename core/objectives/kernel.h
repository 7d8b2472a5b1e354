#pragma once

#include "distance.h"

#include <cmath>

namespace riffle {

/// The similarity exp(-distance^2 / (2 lengthScale^2)): 1 for equal items, falling to 0.
struct Kernel {
    Metric metric = Metric::Euclidean;
    double lengthScale = 1;

    double operator()(std::span<const double> a, std::span<const double> b) const {
        return std::exp(-squaredDistance(metric, a, b) / (2 * lengthScale * lengthScale));
    }
};

} // namespace riffle
