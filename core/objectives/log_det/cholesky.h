#pragma once

#include "core/base/vector_loops.h"
#include "core/objectives/kernel.h"

#include <cmath>

// Log-det keeps the lower Cholesky factor of I + aK. An item's gain follows from the row that it would add:
// the row has an entry for each member, and what their squares leave of the diagonal is the item's pivot.
namespace riffle {

/// The entries of aK.
class ScaledKernel {
public:
    ScaledKernel(Kernel kernel, double signal) : m_kernel(kernel), m_signal(signal) {}

    const Kernel& unscaled() const { return m_kernel; }
    double signal() const { return m_signal; }

    [[gnu::always_inline]] double operator()(const Item& a, const Item& b) const {
        const std::optional<double> width = m_kernel.euclideanWidth();
        return m_signal * (width ? std::exp(-squaredGap(a.point, b.point) / *width) : m_kernel(a, b));
    }
    /// The item's pivot against no members.
    double diagonal(const Item& item) const { return 1 + m_signal * m_kernel.ofItself(item); }

private:
    Kernel m_kernel;
    double m_signal;
};

/// A member's row of the factor.
struct FactorRow {
    const Item* member = nullptr;
    const double* belowDiagonal = nullptr;
    double inverseDiagonal = 0;

    /// An item's entry for this member, who is in `slot`, from its entries for the earlier ones.
    [[gnu::always_inline]] double entry(double similarity, const double* entries, std::size_t slot) const {
        return (similarity - dotProduct(belowDiagonal, entries, slot)) * inverseDiagonal;
    }
};

/// A pivot is above 1 in exact arithmetic, but for great-circle kernels, which are not quite positive
/// definite.
inline double clampedPivot(double pivot) {
    return std::max(1.0, pivot);
}

inline double gainOfPivot(double pivot) {
    return std::log(clampedPivot(pivot)) / 2;
}

/// Continues the item's entries from slot `from` to the last of `rows`, and returns what is left of `pivot`.
double continueRow(const ScaledKernel& kernel, std::span<const FactorRow> rows, std::size_t from,
                   const Item& item, double* entries, double pivot);

} // namespace riffle
