#include "log_det.h"

#include "log_det_set.h"
#include "sampled_log_det_set.h"

namespace riffle {

std::optional<double> LogDet::largestSingle() const {
    return std::log(1 + m_signal) / 2;
}

SetPtr LogDet::emptySet(std::size_t samples) const {
    const ScaledKernel kernel(m_kernel, m_signal);
    if (samples == 1) return std::make_shared<LogDetSet>(kernel);
    return std::make_shared<SampledLogDetSet>(samples, kernel);
}

} // namespace riffle
