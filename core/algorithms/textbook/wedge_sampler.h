#pragma once

#include "core/algorithms/textbook/statistic_sketch.h"

#include <array>

namespace riffle {

/// Buriol, Frahling, Leonardi, Marchetti-Spaccamela and Sohler, "Counting Triangles in Data Streams", 2006,
/// for incidence streams: each vertex lists its edges in one run. It samples wedges, two edges of one list,
/// and watches for the edge that closes each. Unbiased, with a relative standard error of about sqrt(wedges /
/// (triangles * size)). A triangle counts at its last closed wedge, so that it counts once wherever the
/// stream or the window cuts the lists.
class WedgeSampler final : public CopyableAlgorithm<WedgeSampler, StatisticSketch> {
public:
    WedgeSampler(const Problem& problem, std::size_t size);

    Scene describe(const Focus& focus) const override;
    Footprint footprint() const override;
    std::size_t entries() const override;
    std::optional<double> entryBound(const ActiveCounts& counts) const override;

private:
    struct Neighbour {
        Vertex vertex = 0;
        Moment end = 0;
    };
    struct Wedge {
        Vertex centre = 0;
        /// The ends of its earlier and its later edge.
        std::array<Neighbour, 2> sides;
        double label = 0;
        /// When it leaves the sample: with its later edge, as first seen.
        Moment end = 0;
        /// The side from whose list the closing edge first came, and when that edge ends.
        std::optional<Vertex> closedFrom;
        Moment closingEnd = -kNever;
        bool isSuperseded = false;

        /// Whether the edge closes it for the first time.
        bool see(Vertex from, Neighbour to);
        bool counts(Moment now) const;
    };
    struct Tally {
        std::size_t sampled = 0;
        std::size_t closed = 0;
        /// The chance of a wedge to be in the sample.
        double chance = 1;
    };

    void take(const Item& item) override;
    Figure statistic() const override;
    void thin();
    Tally tally() const;

    std::size_t m_size;
    std::size_t m_thinAt;
    Vertex m_centre = 0;
    std::vector<Neighbour> m_list;
    std::vector<Wedge> m_wedges;
};

} // namespace riffle
