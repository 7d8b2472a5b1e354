#include "core/algorithms/geometry/k_center.h"
#include "tests/support/reference.h"
#include "tests/traps/point_streams.h"

#include <gtest/gtest.h>

namespace riffle::testing {
namespace {

using Method = CenterRung::Method;
using RungEntry = CenterRung::Entry;

/// One rung fed from the start, as an algorithm.
class LoneRung final : public CopyableAlgorithm<LoneRung> {
public:
    LoneRung(Method method, std::size_t k, double guess, Metric metric)
        : rung(method, k, guess), m_ruler(metric) {}

    Answer answer() const override { return {}; }
    Scene describe(const Focus& /*focus*/) const override { return {}; }
    Footprint footprint() const override { return {}; }

    CenterRung rung;

private:
    void expire() override { rung.advance(now(), m_ruler); }
    void add(const Item& item) override {
        if (expiryOf(item) <= item.arrival) return;
        Newcomer newcomer(item, m_store, m_ruler.metric());
        rung.insert(newcomer, m_ruler);
    }

    DistanceCounter m_ruler;
    PointStore m_store;
};

struct CenterCheck {
    const PointStream& stream;
    Method method;
    std::size_t k;
    /// Whether the method's memory is bounded on this stream.
    bool bounded;
    Moment now;
    const PointStream::Active& active;

    bool isActive(ItemId item) const { return std::binary_search(active.begin(), active.end(), item); }
    double apart(const StoredPoint& a, const StoredPoint& b) const { return stream.between(a->id, b->id); }

    void certificate(const std::vector<ItemId>& points, std::size_t size, double guess) const {
        ASSERT_EQ(points.size(), size) << "K6";
        for (std::size_t a = 0; a < size; ++a) {
            ASSERT_TRUE(isActive(points[a])) << "K6";
            for (std::size_t b = 0; b < a; ++b)
                ASSERT_GT(stream.between(points[a], points[b]), 2 * guess) << "K6";
        }
    }

    void withinList(const CenterRung::Substream& list, double reach) const {
        std::size_t attractions = 0;
        for (const RungEntry& entry : list.entries) {
            ASSERT_TRUE(isActive(entry.representative->id)) << "K1";
            if (!entry.attraction) continue;
            ++attractions;
            ASSERT_TRUE(isActive(entry.attraction->id)) << "K1";
            ASSERT_LE(apart(entry.attraction, entry.representative), reach) << "K1";
            ASSERT_GE(entry.end(), stream.end(entry.attraction->id)) << "K1";
            for (const RungEntry& other : list.entries)
                ASSERT_TRUE(&other == &entry || !other.attraction ||
                            apart(entry.attraction, other.attraction) > reach)
                    << "K1";
        }
        ASSERT_LE(attractions, k + 1) << "K2";
        ASSERT_TRUE(!bounded || list.entries.size() - attractions <= k + 1) << "K2";
    }

    void betweenLists(const CenterRung::Substream& lower, const CenterRung::Substream& higher,
                      double reach) const {
        for (const RungEntry& f : higher.entries) {
            bool outlived = false;
            for (const RungEntry& e : lower.entries) {
                outlived = outlived || e.end() >= f.end();
                ASSERT_TRUE(f.end() > e.end() || apart(e.representative, f.representative) > reach) << "K4";
                ASSERT_TRUE(!e.attraction || apart(e.attraction, f.representative) > reach) << "K5";
            }
            ASSERT_TRUE(outlived) << "K3";
        }
    }

    void standIns(RungView rung, std::size_t count) const {
        const double reach = (method == Method::SlidingWindow ? 4 : 6.0 * count) * rung.guess();
        for (const ItemId item : active) {
            if (stream.end(item) <= std::max(rung.full().until, rung.passed(count).until)) continue;
            bool near = false;
            bool withinSpread = false;
            for (std::size_t list = 0; list < rung.lists().size(); ++list) {
                for (const RungEntry& entry : rung.lists()[list].entries) {
                    if (entry.end() < stream.end(item)) continue;
                    near = near ||
                           (list < count && stream.between(item, entry.representative->id) <= reach * kSlack);
                    withinSpread =
                        withinSpread || stream.between(item, entry.hub().id) <= entry.spread * kSlack;
                }
            }
            ASSERT_TRUE(near && withinSpread) << "K7";
        }
    }

    void wholeRung(RungView rung) const {
        const auto& lists = rung.lists();
        ASSERT_LE(lists.size(), method == Method::SlidingWindow ? 1 : k);
        for (std::size_t i = 0; i < lists.size(); ++i) {
            withinList(lists[i], 2 * rung.guess());
            for (std::size_t j = i + 1; j < lists.size(); ++j)
                betweenLists(lists[i], lists[j], 2 * rung.guess());
        }
        if (now < rung.full().until) certificate(rung.full().points, k + 1, rung.guess());
        for (std::size_t count = 1; count <= k; ++count) {
            if (now < rung.passed(count).until)
                certificate(rung.passed(count).points, count + 1, rung.guess());
            standIns(rung, count);
        }
    }

    double radiusOf(const Items& centers) const {
        double radius = 0;
        for (const ItemId item : active) {
            double nearest = kNever;
            for (const ItemId center : centers) nearest = std::min(nearest, stream.between(item, center));
            radius = std::max(radius, nearest);
        }
        return radius;
    }

    /// `optimum` may take any point of the stream as a centre.
    void answer(const KCenter& algorithm, std::size_t count, double eps, double optimum) const {
        const KCenter::Query query = algorithm.query(count);
        const auto [lo, hi] = query.answer.bracket.value();
        ASSERT_LE(query.answer.items.size(), count);
        for (const ItemId center : query.answer.items) ASSERT_TRUE(isActive(center));
        ASSERT_LE(lo, optimum * kSlack);
        ASSERT_LE(radiusOf(query.answer.items), hi * kSlack);
        ASSERT_LE(hi, (method == Method::SlidingWindow ? 6 : 6.0 * count + 2) * (1 + eps) * lo * kSlack);
        if (query.chosen == 0) return;
        const std::size_t size = query.refuted.reason == KCenter::Verdict::Reason::Full ? k + 1 : count + 1;
        certificate(query.refuted.certificate, size, algorithm.rungs()[query.chosen - 1].guess());
    }
};

void checkLadders(Method method, bool expiriesInOrder) {
    for (std::uint64_t seed = 0; seed < 300 && !::testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const PointStream stream(seed, 16, metricFor(seed), expiriesInOrder);
        const Problem problem{.k = 1 + seed / 4 % 4, .metric = stream.metric};
        const double eps = seed % 3 == 0 ? 0.2 : 1;
        KCenter recommended(problem, {method, eps, KCenter::Rule::Recommended});
        KCenter paper(problem, {method, eps, KCenter::Rule::Paper});
        stream.play(std::array<Algorithm*, 2>{&recommended, &paper}, [&](Moment now,
                                                                         const PointStream::Active& active) {
            const CenterCheck check{
                stream, method, problem.k, method == Method::Substreams || expiriesInOrder, now, active};
            for (const RungView rung : recommended.rungs()) check.wholeRung(rung);
            std::vector<double> optima(problem.k + 1, kNever);
            forEachSubset(16, problem.k, [&](const Items& centers) {
                optima[centers.size()] = std::min(optima[centers.size()], check.radiusOf(centers));
            });
            for (std::size_t count = 1; count <= problem.k; ++count)
                for (const KCenter* algorithm : {&recommended, &paper})
                    check.answer(*algorithm, count, eps, optima[count]);
        });
    }
}

TEST(CenterInvariants, HoldForOneRungOnLongStreams) {
    for (std::uint64_t seed = 0; seed < 1'000 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const PointStream stream(seed, 120, metricFor(seed), false);
        const std::size_t k = 1 + seed / 4 % 6;
        LoneRung lone(Method::Substreams, k, stream.between(3, 11) / (2 + seed % 5), stream.metric);
        stream.play(std::array<Algorithm*, 1>{&lone}, [&](Moment now, const PointStream::Active& active) {
            CenterCheck{stream, Method::Substreams, k, true, now, active}.wholeRung(RungView(lone.rung));
        });
    }
}

TEST(CenterInvariants, AndBoundsHoldWithAnyExpiries) {
    checkLadders(Method::Substreams, false);
}

TEST(CenterInvariants, AndBoundsHoldInASlidingWindow) {
    checkLadders(Method::SlidingWindow, true);
}

TEST(CenterInvariants, TheWindowMethodKeepsItsBoundsButNotItsMemoryWithAnyExpiries) {
    checkLadders(Method::SlidingWindow, false);
    // Each pair's first point ends at once and leaves an orphan that lives long.
    LoneRung lone(Method::SlidingWindow, 1, 1, Metric::L2);
    for (ItemId id = 0; id < 40; ++id) {
        const ItemId pair = id / 2;
        const double x = 10.0 * pair;
        const Moment death = id % 2 == 0 ? pair + 1 : 1'000;
        lone.observe({.id = id, .arrival = double(pair), .point = {&x, 1}, .deaths = {&death, 1}});
    }
    EXPECT_EQ(lone.rung.lists()[0].entries.size(), 20U);
}

/// Ids, spreads and the times of the certificates.
std::vector<double> stateOf(RungView rung, std::size_t k) {
    std::vector<double> state{rung.full().until};
    for (std::size_t count = 1; count <= k; ++count) state.push_back(rung.passed(count).until);
    for (std::size_t list = 0; list < rung.lists().size(); ++list)
        for (const RungEntry& entry : rung.lists()[list].entries)
            state.insert(state.end(), {double(list), entry.attraction ? entry.attraction->id : -1.0,
                                       double(entry.representative->id), entry.spread});
    return state;
}

TEST(CenterInvariants, ARungCopiedIntoTheLadderEqualsOneFedFromTheStart) {
    for (std::uint64_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
        const Method method = seed % 3 == 0 ? Method::SlidingWindow : Method::Substreams;
        const PointStream stream(seed, 40, metricFor(seed), false);
        const Problem problem{.k = 1 + seed / 4 % 4, .metric = stream.metric};
        KCenter finished(problem, {method, 0.5});
        for (const HeldItem& item : stream.items) finished.observe(*item);

        KCenter growing(problem, {method, 0.5});
        std::map<double, LoneRung> lones;
        std::vector<Algorithm*> algorithms{&growing};
        for (const RungView rung : finished.rungs())
            algorithms.push_back(
                &lones.try_emplace(rung.guess(), method, problem.k, rung.guess(), stream.metric)
                     .first->second);
        stream.play(algorithms, [&](Moment, const PointStream::Active&) {
            for (const RungView rung : growing.rungs())
                ASSERT_EQ(stateOf(rung, problem.k), stateOf(RungView(lones.at(rung.guess()).rung), problem.k))
                    << "K8, seed " << seed;
        });
    }
}

} // namespace
} // namespace riffle::testing
