#pragma once

#include "core/objectives/log_det/log_det_set.h"

#include <array>

namespace riffle {

/// For each of some log-det sets, a ball around its members' mean within which no item reaches a given pivot.
/// One distance then does for a whole row of the factor. Only for the Euclidean RBF kernel, and of most use
/// where that is wide.
///
/// With A = I + aK and k the item's similarities, Cauchy and Schwarz give pivot <= 1 + a - (a sum k)^2 / sum
/// A, and Jensen gives sum k >= n exp(-(the mean squared distance to the members) / width).
class GainBoundFilter {
public:
    struct Need {
        const LogDetSet* set;
        double pivot;
    };

    /// Centres and items are cut to whole steps, sixteen of which are multiplied at once.
    struct alignas(32) Steps {
        std::array<std::int16_t, 16> alongAxes{};
    };

    /// The earlier balls of the same stream save going over the members again.
    GainBoundFilter(std::span<const Need> needs, const GainBoundFilter* earlier);

    /// If so, the item falls short of every need.
    bool allHold(const Item& item) const;

private:
    /// The spread of a set's members, taken from the origin.
    struct Spread {
        SetPtr set;
        std::vector<double> mean;
        double squaredGaps = 0;
        /// The sums of the factor's columns. Their squares add up to the sum of A.
        std::vector<double> columnSums;
    };
    using SpreadPtr = std::shared_ptr<const Spread>;

    SpreadPtr spreadOf(const LogDetSet& set, const GainBoundFilter* earlier) const;
    void place(std::span<const double> radii);

    std::vector<double> m_origin;
    std::vector<SpreadPtr> m_spreads;

    double m_stepsInUnit = 0;
    /// In fours, the last repeated to fill up.
    std::vector<Steps> m_centres;
    /// The squared radius less the centre's squared length. Empty where the balls can rule nothing out.
    std::vector<std::int32_t> m_limits;
};

} // namespace riffle
