#pragma once

#include "core/algorithms/windows/buckets.h"

#include <deque>

namespace riffle {

/// Exactly uniform sample, without replacement, of a window in time: Braverman, Ostrovsky and Zaniolo,
/// "Optimal Sampling from Sliding Windows", section 5. Row d is a sampler over buckets that runs d items
/// late; if its draw is taken already, its own newest item is taken instead. At most k items and k times 2
/// floor(log2 A) + 2 buckets over A active items, always. O(k log A) an item.
class StaggeredSampler final : public CopyableAlgorithm<StaggeredSampler, WindowSampler> {
public:
    static constexpr std::size_t kMostLanes = 32;

    explicit StaggeredSampler(const Problem& problem);

    Footprint footprint() const override;
    std::size_t entries() const override;
    std::optional<double> entryBound(const ActiveCounts& counts) const override;

private:
    struct Recent {
        ItemId item = 0;
        Moment death = 0;
    };
    struct RowDraw {
        Pick pick;
        /// The draw that was taken already, if `pick` stands in for one.
        std::optional<ItemId> clash;
    };

    void dropExpired() override;
    void take(const Item& item) override;
    Evidence presentEvidence() const override;
    Scene presentScene() const override;

    const Pick& recentPick(std::size_t age, std::size_t lane) const {
        return m_recentPicks[age * m_lanes + lane];
    }
    /// The rows work alike, so only the first tells of its buckets.
    Tracer tracerOfRow(std::size_t delay) const { return delay == 0 ? tracer() : Tracer(); }
    /// One for each row.
    std::vector<RowDraw> drawRows() const;
    Figure count() const;
    void addTerms(Sample& sample) const;

    /// A row gets an item late, so what follows the item must be watched while it waits. To do that for each
    /// row would take k^2 picks; rows share a few lanes instead, and each lane is one independent group of
    /// terms.
    std::size_t m_lanes;
    /// The newest k active items, newest first, with a pick for each lane, and as many rows.
    std::deque<Recent> m_ring;
    std::deque<Pick> m_recentPicks;
    std::vector<Buckets> m_rows;
};

} // namespace riffle
