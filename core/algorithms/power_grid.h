#pragma once

#include <cmath>

namespace riffle {

/// The powers (1 + eps)^i, named by i so that no float is ever compared for equality.
class PowerGrid {
public:
    /// Exponents from first to last; empty if last < first.
    struct Range {
        int first = 0;
        int last = -1;
    };

    explicit PowerGrid(double eps) : m_base(1 + eps) {}

    double at(int exponent) const { return std::pow(m_base, exponent); }

    /// The powers within [low, high], both above zero. Logarithms guess the ends; comparison settles them.
    Range between(double low, double high) const {
        Range range{exponentNear(low) - 1, exponentNear(high) + 1};
        while (at(range.first) < low) ++range.first;
        while (at(range.last) > high) --range.last;
        return range;
    }

private:
    int exponentNear(double value) const {
        return static_cast<int>(std::lround(std::log(value) / std::log(m_base)));
    }

    double m_base;
};

} // namespace riffle
