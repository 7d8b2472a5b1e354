#pragma once

#include "core/objectives/kernel.h"
#include "core/objectives/objective.h"

namespace riffle {

/// f(S) = 1/2 ln det(I + K / noise^2), K being the kernel matrix of S: the information that S gives about a
/// Gaussian process. Rewards items that are unlike each other. A gain costs O(|S| d + |S|^2).
class LogDet final : public Objective {
public:
    LogDet(Kernel kernel, double noise) : m_kernel(kernel), m_signal(1 / (noise * noise)) {}

    SetPtr emptySet(std::size_t samples) const override;
    std::optional<double> largestSingle() const override;

private:
    Kernel m_kernel;
    double m_signal;
};

} // namespace riffle
