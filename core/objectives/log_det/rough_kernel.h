#pragma once

#include "core/objectives/log_det/cholesky.h"

#include <array>

namespace riffle {

/// The Euclidean RBF kernel in single precision, with a bound on the error that this causes. Long points cost
/// what it takes to fetch them, so half the bytes is half the time. Good for ruling an item out, never for
/// taking it.
class RoughKernel {
public:
    /// Aligned, so that no load spans two cache lines.
    struct alignas(64) Stride {
        std::array<float, 32> coordinates{};
    };
    /// Padded with zeros.
    using Point = std::vector<Stride>;

    /// None for other kernels, and for points too short to gain by it.
    static std::optional<RoughKernel> of(const ScaledKernel& kernel, std::size_t features);

    void round(const Item& item, Point& point) const;
    double operator()(const Point& a, const Point& b) const;
    /// The most by which the point's pivot against so many members can come out too low.
    double pivotError(const Point& point, std::size_t members) const;

private:
    RoughKernel(double width, double signal) : m_scale(1 / std::sqrt(width)), m_signal(signal) {}

    double m_scale;
    double m_signal;
};

} // namespace riffle
