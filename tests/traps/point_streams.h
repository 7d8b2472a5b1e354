#pragma once

#include "core/data/distance.h"
#include "core/stream/algorithm.h"

#include <functional>

namespace riffle::testing {

/// A small stream made to be awkward: nested, tied, endless, zero and fractional lifetimes, tied arrivals,
/// repeated points, distances over many scales, and quiet gaps.
struct PointStream {
    PointStream(std::uint64_t seed, std::size_t count, Metric ofMetric, bool expiriesInOrder);

    Metric metric;
    /// By id.
    std::vector<HeldItem> items;

    double between(ItemId a, ItemId b) const { return distance(metric, items[a]->point, items[b]->point); }
    Moment end(ItemId item) const { return items[item]->deaths[0]; }

    using Active = std::vector<ItemId>;
    /// Feeds the algorithms, and calls `check` after every arrival and every expiry, until it fails a test.
    /// One stream in four jumps over some expiries.
    void play(std::span<Algorithm* const> algorithms,
              const std::function<void(Moment, const Active&)>& check) const;

private:
    bool m_jumps;
};

Metric metricFor(std::uint64_t seed);

/// For comparing a distance with a bound.
inline constexpr double kSlack = 1 + 1e-9;

} // namespace riffle::testing
