#pragma once

#include "core/replay/sweep/sweep_run.h"
#include "widgets/charts/ticks.h"

#include <cmath>

namespace riffle {

/// Fits an axis to some figures. Costs that span more than a factor of twenty go by powers of ten, with a
/// place of its own for zero.
class MeasureScale {
public:
    explicit MeasureScale(Measure measure) : m_measure(measure) {}

    void include(double value);
    /// From 0 to 1 along the axis.
    double shareOf(double value) const;
    /// At most about so many.
    std::vector<Tick> ticks(double most) const;

private:
    bool logarithmic() const { return isCost(m_measure) && m_high > 20 * m_leastPositive; }
    /// After the logarithm, if there is one.
    std::pair<double, double> range() const;

    Measure m_measure;
    double m_low = INFINITY;
    double m_high = -INFINITY;
    double m_leastPositive = INFINITY;
};

} // namespace riffle
