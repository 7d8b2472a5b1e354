#pragma once

#include "core/objectives/log_det/gain_bound_filter.h"
#include "core/objectives/log_det/rough_kernel.h"

namespace riffle {

/// Rules out, cheaply, plain sets in which an item's gain is under a bar. Unless GainBoundFilter rule out all
/// at once, log-det sets are walked as a tree of their common beginnings; a pivot only falls along a branch,
/// so the branch is left once the pivot is too low for every bar on it. Under other objectives nothing is
/// ruled out.
class GainScreen {
public:
    struct Threshold {
        const CandidateSet* set;
        double bar;
    };

    /// The sets must outlive the calls of sift(). An earlier screen on the same stream saves some work.
    GainScreen(std::span<const Threshold> thresholds, const GainScreen* earlier);

    /// Replaces `passed` with the indices of all thresholds that the item clears, and perhaps of
    /// others.
    void sift(const Item& item, std::vector<std::uint32_t>& passed) const;

    /// A member or, without a row, a threshold. In depth-first order.
    struct Node {
        FactorRow row;
        /// The lowest pivot that clears a threshold here or beneath.
        double need;
        /// How many members come before it.
        std::uint32_t slot;
        /// For a member, the first node that is not beneath it. For a threshold, its index.
        std::uint32_t link;
        /// The member's place among the distinct ones.
        std::uint32_t place = 0;
    };

private:
    struct RoughMember {
        ItemId id;
        std::shared_ptr<const RoughKernel::Point> point;
    };

    void placeMembers(const GainScreen* earlier);

    std::size_t m_thresholds;
    std::size_t m_depth = 0;
    std::optional<ScaledKernel> m_kernel;
    std::optional<GainBoundFilter> m_balls;
    std::vector<Node> m_nodes;
    std::size_t m_members = 0;
    std::optional<RoughKernel> m_rough;
    /// By place, if there is a rough kernel.
    std::vector<RoughMember> m_roughMembers;
};

} // namespace riffle
