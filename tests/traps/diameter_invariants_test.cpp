#include "core/algorithms/geometry/diameter.h"
#include "tests/traps/point_streams.h"

#include <gtest/gtest.h>

#include <cmath>

namespace riffle::testing {
namespace {

struct DiameterCheck {
    const PointStream& stream;
    const Diameter& algorithm;
    double eps;
    bool euclidean;
    Moment now;
    const PointStream::Active& active;
    /// How many items have arrived.
    ItemId seen;

    double base() const { return 1 + eps / 4; }
    bool isActive(ItemId item) const { return std::binary_search(active.begin(), active.end(), item); }

    void nodes() const {
        const auto& list = algorithm.nodes();
        ASSERT_EQ(list.empty(), active.empty()) << "D6";
        for (std::size_t i = 0; i < list.size(); ++i) {
            const ItemId id = list[i].item->id;
            ASSERT_TRUE(i == 0 || (isActive(id) && stream.end(id) > stream.end(list[i - 1].item->id)))
                << "D1";
            for (std::size_t j = i + 2; j < list.size(); ++j)
                ASSERT_GT(list[i].reach, base() * list[j].reach) << "D2";
            for (ItemId later = id + 1; later < seen; ++later) {
                const bool outlives =
                    stream.end(later) > std::max(stream.end(id), stream.items[later]->arrival);
                ASSERT_LE(outlives ? stream.between(id, later) : 0, list[i].reach) << "D3";
            }
            if (!list[i].back) continue;
            ASSERT_LE(*list[i].back, base() * stream.between(id, list[i].mate->id) * kSlack) << "D5";
            ASSERT_GE(stream.end(list[i].mate->id), stream.end(id)) << "D5";
        }
    }

    void bounds() const {
        if (active.empty()) return;
        DistanceCounter distances(stream.metric);
        const Diameter::Query query = algorithm.query(distances);
        const double lo = query.witness.length;
        ASSERT_TRUE(lo == 0 || (isActive(query.witness.older) && isActive(query.witness.newer))) << "D4";
        ASSERT_EQ(lo, lo == 0 ? 0 : stream.between(query.witness.older, query.witness.newer));
        double diameter = 0;
        for (const ItemId a : active) {
            ASSERT_LE(distance(stream.metric, stream.items[a]->point, query.center), query.radius * kSlack);
            for (const ItemId b : active) diameter = std::max(diameter, stream.between(a, b));
        }
        ASSERT_LE(diameter, query.hi * kSlack);
        ASSERT_LE(query.hi, ((euclidean ? 1 + std::sqrt(3) : 3) + eps) * lo * kSlack);
        ASSERT_LE(query.radius, ((euclidean ? 1 + std::sqrt(3) : 4) + eps) * lo / 2 * kSlack);
    }
};

/// The spec's m: how many buckets the stream's distances span.
double bucketsSpanned(const PointStream& stream, double base) {
    double least = kNever;
    double most = 0;
    for (ItemId a = 0; a < stream.items.size(); ++a) {
        for (ItemId b = 0; b < a; ++b) {
            most = std::max(most, stream.between(a, b));
            if (stream.between(a, b) > 0) least = std::min(least, stream.between(a, b));
        }
    }
    return most > 0 ? std::floor(std::log(most / least) / std::log(base)) : 0;
}

void checkDiameter(const PointStream& stream, double eps, bool euclidean) {
    Diameter algorithm({.metric = stream.metric}, {false, eps, euclidean});
    const double m = bucketsSpanned(stream, 1 + eps / 4);
    ItemId seen = 0;
    stream.play(std::array<Algorithm*, 1>{&algorithm}, [&](Moment now, const PointStream::Active& active) {
        if (!active.empty()) seen = std::max(seen, active.back() + 1);
        const DiameterCheck check{stream, algorithm, eps, euclidean, now, active, seen};
        check.nodes();
        check.bounds();
        ASSERT_LE(algorithm.nodes().size(), 2 * m + 4);
        ASSERT_LE(algorithm.shortPairs().size(), m + 2);
    });
}

TEST(DiameterInvariants, HoldInAnyMetric) {
    for (std::uint64_t seed = 0; seed < 3'000 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        checkDiameter(PointStream(seed, 40, metricFor(seed), seed % 3 == 0), seed % 5 == 0 ? 0.05 : 0.4,
                      false);
    }
}

TEST(DiameterInvariants, HoldWithTheEuclideanImprovement) {
    for (std::uint64_t seed = 0; seed < 3'000 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        checkDiameter(PointStream(seed, 40, Metric::L2, seed % 3 == 0), seed % 5 == 0 ? 0.4 : 0.05, true);
    }
}

} // namespace
} // namespace riffle::testing
