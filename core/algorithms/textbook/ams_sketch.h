#pragma once

#include "core/algorithms/textbook/statistic_sketch.h"

namespace riffle {

/// The tug-of-war sketch of Alon, Matias and Szegedy, "The Space Complexity of Approximating the Frequency
/// Moments", 1996. Each key goes to one of the w counters, as in Thorup and Zhang 2004, and not to all. The
/// sum of the squares is unbiased for F2, with a relative standard error of at most sqrt(2/w) in a row; the
/// answer is the median of the rows.
class AmsSketch final : public CopyableAlgorithm<AmsSketch, StatisticSketch> {
public:
    AmsSketch(const Problem& problem, std::size_t rows, std::size_t columns);

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;
    std::size_t entries() const override { return m_cells.size(); }
    std::optional<double> entryBound(const ActiveCounts& /*counts*/) const override { return entries(); }

private:
    void take(const Item& item) override;
    Figure statistic() const override;
    std::vector<double> rowEstimates() const;

    std::size_t m_columns;
    /// Row by row.
    std::vector<double> m_cells;
    std::vector<std::size_t> m_newestCells;
};

} // namespace riffle
