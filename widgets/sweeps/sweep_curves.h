#pragma once

#include "widgets/sweeps/sweep_chart.h"

namespace riffle {

/// One figure against the first setting: for each algorithm its mean, in a band from the least to the most.
class SweepCurves final : public SweepChart {
public:
    enum class Of { Quality, Cost };

    explicit SweepCurves(Of of);

private:
    void paintResults(QPainter& painter) override;

    Of m_of;
};

} // namespace riffle
