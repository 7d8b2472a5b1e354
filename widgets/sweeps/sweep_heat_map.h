#pragma once

#include "widgets/sweeps/sweep_chart.h"

namespace riffle {

/// Mean quality in each cell. Its rows are the second setting's values, for the current algorithm; or, with
/// one setting, the algorithms.
class SweepHeatMap final : public SweepChart {
public:
    SweepHeatMap();

private:
    bool rowsAreAlgorithms() const { return sweep().axes.size() == 1; }
    QString rowLabel(std::size_t row) const;
    void paintResults(QPainter& painter) override;
    SweepPick movedBy(int key) const override;
};

} // namespace riffle
