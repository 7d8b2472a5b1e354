#pragma once

#include "core/algorithms/geometry/distance_counter.h"
#include "core/algorithms/problem.h"

#include <map>

namespace riffle {

/// The diameter and an enclosing ball of the active points: Blank et al., "The General Expiration Streaming
/// Model", arXiv 2509.07587, Algorithms 1 and 2. Keeps O(log(distance range) / eps) points. In any metric, lo
/// <= diameter <= hi <= (3 + eps) lo, and the ball is within 4 + eps of the smallest. With the Euclidean
/// improvement both factors are 1 + sqrt(3) + eps.
class Diameter final : public CopyableAlgorithm<Diameter> {
public:
    struct Settings {
        /// Diameter or Ball.
        bool answersBall = false;
        double eps = 0.2;
        bool euclidean = false;
    };

    struct Pair {
        ItemId older = 0;
        ItemId newer = 0;
        /// 0 for no pair.
        double length = 0;
    };
    /// An item that expires after all earlier ones.
    struct Node {
        HeldItem item;
        /// The item whose arrival last pruned the nodes before this one.
        HeldItem mate;
        /// The farthest distance to a later item that outlives it.
        double reach = 0;
        /// The longest pair that lasts as long as it does.
        Pair best;
        /// The predecessor's reach at that pruning.
        std::optional<double> back;
    };
    /// A pair that ends with its newer item.
    struct ShortPair {
        Moment until = 0;
        Pair pair;
    };
    struct Query {
        Pair witness;
        double hi = 0;
        std::vector<double> center;
        double radius = 0;
        /// Covers all active items from the anchor on.
        double anchorRadius = 0;
    };

    /// Throws UsageError for the Euclidean improvement under another metric.
    Diameter(const Problem& problem, Settings settings);

    Answer answer() const override;
    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;

    /// Some point must be active.
    Query query(DistanceCounter& distances) const;
    /// Oldest first. Only the first can have expired, and is then the ghost; the first active one is the
    /// anchor.
    const std::vector<Node>& nodes() const { return m_nodes; }
    /// The short pairs, by the bucket of their length.
    const std::map<int, ShortPair>& shortPairs() const { return m_shortPairs; }

private:
    void expire() override;
    void add(const Item& item) override;
    void measure(Node& node, const Item& item, DistanceCounter& distances);
    void prune(const HeldItem& item);
    void traceShortPairsOf(ItemId item) const;
    void traceAnswer(const Query& result) const;
    bool hasGhost() const { return expiryOf(*m_nodes.front().item) <= now(); }
    const Node& anchor() const { return m_nodes[hasGhost() ? 1 : 0]; }

    Settings m_settings;
    Metric m_metric;
    Timescale m_timescale;
    /// 1 + eps/4
    double m_base;
    std::vector<Node> m_nodes;
    std::map<int, ShortPair> m_shortPairs;
    /// The items that the newest one pruned, kept for drawing.
    std::vector<ItemId> m_pruned;
};

} // namespace riffle
