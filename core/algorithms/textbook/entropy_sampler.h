#pragma once

#include "core/algorithms/textbook/statistic_sketch.h"

namespace riffle {

/// Chakrabarti, Cormode and McGregor, "A Near-Optimal Algorithm for Computing the Entropy of a Stream", 2007.
/// Each copy samples an item, and a backup with another key. If one key holds most items, the copies read the
/// others alone, so that the error is a share of the entropy however small that is. The paper counts the
/// other items by Misra-Gries; here their least labels do it, which also works in a window.
class EntropySampler final : public CopyableAlgorithm<EntropySampler, StatisticSketch> {
public:
    EntropySampler(const Problem& problem, std::size_t copies);

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;
    std::size_t entries() const override;
    std::optional<double> entryBound(const ActiveCounts& counts) const override;

private:
    struct Candidate {
        Key key = 0;
        /// Exponential with mean 1, so that the least of n has the mean 1/n.
        double label = 0;
        Moment end = 0;
        /// Items with its key, from itself on.
        std::uint32_t seen = 1;
        /// The key of a later item with a lower label. A second such key ends its chances.
        std::optional<Key> beatenBy;
    };
    struct Reading {
        Figure entropy;
        /// The share of the items that the copies speak for, and each copy's estimate for those.
        double share = 1;
        std::vector<double> singles;
    };

    void expire() override;
    void take(const Item& item) override;
    Figure statistic() const override { return read().entropy; }
    Reading read() const;
    std::optional<Key> majorityKey() const;

    /// Oldest first.
    std::vector<std::vector<Candidate>> m_copies;
};

} // namespace riffle
