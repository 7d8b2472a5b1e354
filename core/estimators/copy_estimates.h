#pragma once

#include "core/stream/scene.h"
#include "core/stream/sketch.h"

namespace riffle {

/// The single estimates of a watching sampler's copies. Their mean is the estimate.
struct CopyEstimates {
    /// The estimates of the sum of h over the active items.
    static CopyEstimates of(const Sample& sample, const std::function<double(const Pick&)>& h);

    double mean() const;
    /// Four standard errors, or as many more as a few copies need. Infinite for a single copy.
    double margin() const;
    /// The copies side by side, with their mean so far. A logarithmic plot leaves out the zeros.
    Plot plot(std::optional<double> truth, bool logarithmic = false) const;

    std::vector<double> singles;
};

/// By what factors the truth may differ from an estimate because all copies are scaled by one estimated
/// count, whose error their spread cannot show. Both are 1 if each copy counts for itself.
Bracket sharedCountFactors(const Evidence& evidence);

} // namespace riffle
