#pragma once

#include "core/algorithms/textbook/statistic_sketch.h"

namespace riffle {

/// Flajolet, Fusy, Gandouet and Meunier, "HyperLogLog", 2007, read by the estimator of Ertl, "New Cardinality
/// Estimation Algorithms for HyperLogLog Sketches", 2017, which needs no switch for small counts. With m
/// registers, the number of distinct keys has a relative standard error of about 1.04/sqrt(m).
class HyperLogLog final : public CopyableAlgorithm<HyperLogLog, StatisticSketch> {
public:
    HyperLogLog(const Problem& problem, std::size_t registers);

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;
    std::size_t entries() const override { return m_registers.size(); }
    std::optional<double> entryBound(const ActiveCounts& /*counts*/) const override { return entries(); }

private:
    void take(const Item& item) override;
    Figure statistic() const override;
    double standardError() const;

    std::vector<std::uint8_t> m_registers;
    std::size_t m_newest = 0;
};

} // namespace riffle
