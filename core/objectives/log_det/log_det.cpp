#include "core/objectives/log_det/log_det.h"

#include "core/objectives/catalog.h"
#include "core/objectives/log_det/log_det_set.h"
#include "core/objectives/log_det/sampled_log_det_set.h"
#include "core/stream/stream.h"

namespace riffle {
namespace {

std::shared_ptr<const Objective> makeLogDet(const ObjectiveChoice& choice, const Stream& stream) {
    return std::make_shared<LogDet>(choice.kernel(stream.data()), choice.noise);
}

MemberBytes logDetBytes(Amount /*tags*/, double samples, double /*clients*/) {
    const double lanes = samples > 1 ? 4 * std::ceil(samples / 4) : 1;
    return {kSetNodeBytes + samples * sizeof(std::uint32_t), lanes * sizeof(double)};
}

} // namespace

std::optional<double> LogDet::largestSingle() const {
    return std::log(1 + m_signal) / 2;
}

SetPtr LogDet::emptySet(std::size_t samples) const {
    const ScaledKernel kernel(m_kernel, m_signal);
    if (samples == 1) return std::make_shared<LogDetSet>(kernel);
    return std::make_shared<SampledLogDetSet>(samples, kernel);
}

const ObjectiveEntry kLogDet{.name = "logdet",
                             .title = "Diverse (log-det)",
                             .valueName = "variety (log-det)",
                             .gainName = "variety",
                             .summaryName = "diverse",
                             .summaryHelp = "Rows as unlike each other as can be, however rare each is.",
                             .usesKernel = true,
                             .usesNoise = true,
                             .make = makeLogDet,
                             .memberBytes = logDetBytes};

} // namespace riffle
