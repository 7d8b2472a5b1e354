#pragma once

#include "core/algorithms/textbook/statistic_sketch.h"

namespace riffle {

/// Datar, Gionis, Indyk and Motwani, "Maintaining Stream Statistics over Sliding Windows", 2002. It counts
/// the active items that have the asked key. With at most r buckets of a size it is off by at most 1/(2(r -
/// 1)) of the count, in r (log2(count) + 1) buckets.
class Dgim final : public CopyableAlgorithm<Dgim, StatisticSketch> {
public:
    Dgim(const Problem& problem, std::size_t mostOfSize);

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;
    std::size_t entries() const override;
    std::optional<double> entryBound(const ActiveCounts& counts) const override;

private:
    struct Bucket {
        /// Its newest item, and when that ends.
        ItemId item = 0;
        Moment end = 0;
    };

    void expire() override;
    void take(const Item& item) override;
    Figure statistic() const override;

    Key m_key;
    std::size_t m_mostOfSize;
    /// Those of size 2^i, oldest first. No level is empty.
    std::vector<std::vector<Bucket>> m_levels;
};

} // namespace riffle
