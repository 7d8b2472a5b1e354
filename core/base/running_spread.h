#pragma once

#include <cmath>

namespace riffle {

/// The mean and the population deviation in one pass, by Welford's method. Both are 0 for no values.
class RunningSpread {
public:
    /// Passes over a missing value.
    void add(double value) {
        if (std::isnan(value)) return;
        const double step = value - m_mean;
        m_mean += step / ++m_count;
        m_squares += step * (value - m_mean);
    }
    double mean() const { return m_mean; }
    double deviation() const { return m_count > 0 ? std::sqrt(m_squares / m_count) : 0; }

private:
    double m_count = 0;
    double m_mean = 0;
    double m_squares = 0;
};

} // namespace riffle
