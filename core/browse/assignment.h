#pragma once

#include "core/experiment/plan.h"

namespace riffle {

/// How unlike two items are: their distance, or one minus their cosine where the experiment compares by
/// cosine, as it does all sets. Typical and unusual rows are measured in their FeatureSpace.
class Resemblance {
public:
    explicit Resemblance(const Plan& plan);

    double remoteness(ItemId a, ItemId b) const;
    /// From 0 to 1: the experiment's kernel.
    double similarity(double remoteness) const;
    bool isDistance() const { return !m_cosine; }
    /// Sets with nothing in common, or a row with nothing to be compared by.
    bool areStrangers(double remoteness) const { return remoteness >= (m_ofSets ? 1 : kNever); }

private:
    const Dataset* m_data;
    const RowVectors* m_vectors;
    Metric m_metric;
    double m_lengthScale;
    bool m_ofSets;
    std::optional<Kernel> m_cosine;
};

/// Which items a summary is taken to stand for.
enum class Scope {
    /// Those whose chance to count is at least kLeastChance: the ones on the stage.
    Counting,
    /// All so far, forgotten or not.
    Arrived,
};
inline constexpr double kLeastChance = 0.5 / 255;

/// Each item's representative: the item of the summary most like it, and the oldest among equals. An item of
/// the summary stands for itself, and a set that shares nothing with any has none. An unusual row stands
/// only for those that are much nearer to it than the ordinary rows are.
struct Assignment {
    struct Member {
        ItemId item = 0;
        /// A place in the summary, or kNobody.
        std::uint32_t representative = 0;
        /// From its representative; infinite for none.
        double remoteness = 0;
    };
    static constexpr std::uint32_t kNobody = std::numeric_limits<std::uint32_t>::max();

    /// By ascending item.
    std::vector<Member> members;
    /// For each place in the summary, how many items it stands for, itself among them.
    std::vector<std::size_t> sizes;

    /// Null for an item out of scope.
    const Member* find(ItemId item) const;
    /// Renumbers the places, from those of the summary in ascending order to those of this one.
    void reorder(std::span<const ItemId> summary);
};

/// The summary is ascending. Takes memory linear in the items. Throws Cancelled when asked to stop.
Assignment assign(const Plan& plan, std::span<const ItemId> summary, Position position, Scope scope,
                  const Progress& progress = {});

} // namespace riffle
