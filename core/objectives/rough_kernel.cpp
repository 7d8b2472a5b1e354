#include "rough_kernel.h"

#include <limits>

namespace riffle {
namespace {

/// Points are padded with zeros to a multiple of this.
constexpr std::size_t kRoughStride = 32;

using Octet [[gnu::vector_size(32), gnu::aligned(4), gnu::may_alias]] = float;
using FloatQuad [[gnu::vector_size(16), gnu::aligned(4), gnu::may_alias]] = float;

[[gnu::always_inline]] inline void addRoughGap(Octet& sum, const float* a, const float* b) {
    const Octet gap = *reinterpret_cast<const Octet*>(a) - *reinterpret_cast<const Octet*>(b);
    sum += gap * gap;
}

RIFFLE_VECTORISED float roughSquaredGap(const float* a, const float* b, std::size_t count) {
    Octet first{};
    Octet second{};
    Octet third{};
    Octet fourth{};
    for (std::size_t i = 0; i < count; i += kRoughStride) {
        addRoughGap(first, a + i, b + i);
        addRoughGap(second, a + i + 8, b + i + 8);
        addRoughGap(third, a + i + 16, b + i + 16);
        addRoughGap(fourth, a + i + 24, b + i + 24);
    }
    const Octet sums = (first + second) + (third + fourth);
    return ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}

RIFFLE_VECTORISED void roundScaled(std::span<const double> exact, double scale, float* rough) {
    std::size_t i = 0;
    for (; i + 4 <= exact.size(); i += 4)
        *reinterpret_cast<FloatQuad*>(rough + i) =
            __builtin_convertvector(quadAt(&exact[i]) * scale, FloatQuad);
    for (; i < exact.size(); ++i) rough[i] = static_cast<float>(exact[i] * scale);
}

} // namespace

std::optional<RoughKernel> RoughKernel::of(const ScaledKernel& kernel, std::size_t features) {
    const std::optional<double> width = kernel.unscaled().euclideanWidth();
    if (!width || features < 2 * kRoughStride) return std::nullopt;
    return RoughKernel(*width, kernel.signal());
}

void RoughKernel::round(const Item& item, Point& point) const {
    point.resize((item.point.size() + kRoughStride - 1) / kRoughStride * kRoughStride);
    roundScaled(item.point, m_scale, point.data());
    std::fill(point.begin() + std::ssize(item.point), point.end(), 0);
}

double RoughKernel::operator()(const Point& a, const Point& b) const {
    return m_signal * std::exp(-roughSquaredGap(a.data(), b.data(), a.size()));
}

/// Rounding moves a distance r by at most eps/2 (2 |point| + r), and exp(-r^2) has a slope under 1. The sum
/// and the exponential add a relative eps/2 for each operation in a row. The inverse of the factor lengthens
/// no vector, and the squares of an item's entries add up to at most the signal.
double RoughKernel::pivotError(const Point& point, std::size_t members) const {
    thread_local Point origin;
    origin.resize(point.size());
    const double length = std::sqrt(roughSquaredGap(point.data(), origin.data(), point.size()));
    const double ofSimilarity =
        std::numeric_limits<float>::epsilon() * (length + double(point.size()) / kRoughStride + 10);
    const double ofEntries = m_signal * std::sqrt(members) * ofSimilarity;
    return ofEntries * (2 * std::sqrt(m_signal) + ofEntries);
}

} // namespace riffle
