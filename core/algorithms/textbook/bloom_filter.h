#pragma once

#include "core/algorithms/textbook/statistic_sketch.h"

namespace riffle {

/// Bloom, "Space/Time Trade-offs in Hash Coding with Allowable Errors", 1970. It never takes a known key for
/// a new one. With a share s of its bits set, it takes a new key for a known one with the chance s^hashes.
/// Its statistic is how many arrivals it took for known.
class BloomFilter final : public CopyableAlgorithm<BloomFilter, StatisticSketch> {
public:
    BloomFilter(const Problem& problem, std::size_t bits, std::size_t hashes);

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;
    /// In words of 64 bits.
    std::size_t entries() const override { return (m_bits.size() + 63) / 64; }
    std::optional<double> entryBound(const ActiveCounts& /*counts*/) const override { return entries(); }

private:
    void take(const Item& item) override;
    Figure statistic() const override;
    double falseAlarmChance() const;

    std::vector<bool> m_bits;
    std::vector<std::size_t> m_newestBits;
    std::size_t m_set = 0;
    std::uint64_t m_known = 0;
    /// Of the false alarms before each key that was found new, whose numbers are geometric.
    double m_meanAlarms = 0;
    double m_alarmVariance = 0;
};

} // namespace riffle
