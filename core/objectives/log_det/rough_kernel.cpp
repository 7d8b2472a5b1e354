#include "core/objectives/log_det/rough_kernel.h"

#include <limits>

namespace riffle {
namespace {

constexpr std::size_t kRoughStride = sizeof(RoughKernel::Stride) / sizeof(float);

using Octet [[gnu::vector_size(32), gnu::may_alias]] = float;
using FloatQuad [[gnu::vector_size(16), gnu::aligned(4), gnu::may_alias]] = float;

[[gnu::always_inline]] inline void addRoughGap(Octet& sum, const float* a, const float* b) {
    const Octet gap = *reinterpret_cast<const Octet*>(a) - *reinterpret_cast<const Octet*>(b);
    sum += gap * gap;
}

RIFFLE_VECTORISED float roughSquaredGap(const RoughKernel::Point& one, const RoughKernel::Point& other) {
    Octet first{};
    Octet second{};
    Octet third{};
    Octet fourth{};
    for (std::size_t i = 0; i < one.size(); ++i) {
        const float* a = one[i].coordinates.data();
        const float* b = other[i].coordinates.data();
        addRoughGap(first, a, b);
        addRoughGap(second, a + 8, b + 8);
        addRoughGap(third, a + 16, b + 16);
        addRoughGap(fourth, a + 24, b + 24);
    }
    const Octet sums = (first + second) + (third + fourth);
    const auto* halves = reinterpret_cast<const FloatQuad*>(&sums);
    const FloatQuad four = halves[0] + halves[1];
    return (four[0] + four[2]) + (four[1] + four[3]);
}

RIFFLE_VECTORISED void roundScaled(std::span<const double> exact, double scale, float* rough) {
    std::size_t i = 0;
    for (; i + 4 <= exact.size(); i += 4)
        *reinterpret_cast<FloatQuad*>(rough + i) =
            __builtin_convertvector(*quadAt(&exact[i]) * scale, FloatQuad);
    for (; i < exact.size(); ++i) rough[i] = static_cast<float>(exact[i] * scale);
}

} // namespace

std::optional<RoughKernel> RoughKernel::of(const ScaledKernel& kernel, std::size_t features) {
    const std::optional<double> width = kernel.unscaled().euclideanWidth();
    if (!width || features < 2 * kRoughStride) return std::nullopt;
    return RoughKernel(*width, kernel.signal());
}

void RoughKernel::round(const Item& item, Point& point) const {
    point.resize((item.point.size() + kRoughStride - 1) / kRoughStride);
    point.back() = {};
    roundScaled(item.point, m_scale, reinterpret_cast<float*>(point.data()));
}

double RoughKernel::operator()(const Point& a, const Point& b) const {
    return m_signal * std::exp(-roughSquaredGap(a, b));
}

/// Rounding moves a distance r by at most eps/2 (2 |point| + r), and exp(-r^2) has a slope under 1. The sum
/// and the exponential add a relative eps/2 for each operation in a row. The inverse of the factor lengthens
/// no vector, and the squares of an item's entries add up to at most the signal.
double RoughKernel::pivotError(const Point& point, std::size_t members) const {
    thread_local Point origin;
    origin.resize(point.size());
    const double length = std::sqrt(roughSquaredGap(point, origin));
    const double ofSimilarity = std::numeric_limits<float>::epsilon() * (length + double(point.size()) + 10);
    const double ofEntries = m_signal * std::sqrt(members) * ofSimilarity;
    return ofEntries * (2 * std::sqrt(m_signal) + ofEntries);
}

} // namespace riffle
