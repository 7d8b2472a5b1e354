#include "core/algorithms/geometry/diameter.h"
#include "core/algorithms/geometry/k_center.h"
#include "core/data/generators.h"
#include "core/data/readers/read_table.h"
#include "core/replay/baseline.h"
#include "core/replay/replay.h"
#include "core/replay/report.h"
#include "tests/support/fixtures.h"
#include "tests/support/reference.h"

#include <gmock/gmock.h>

#include <sstream>

namespace riffle::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

void feedPoint(Algorithm& algorithm, ItemId id, std::vector<double> point, Moment arrival, Moment expiry) {
    algorithm.observe({.id = id, .arrival = arrival, .point = point, .deaths = {&expiry, 1}});
}

/// "(1,5,2) | (2,2,0)": attraction point, representative and spread, list by list.
std::string entriesAt(const KCenter& algorithm, double guess) {
    std::ostringstream text;
    for (const RungView rung : algorithm.rungs()) {
        for (std::size_t list = 0; rung.guess() == guess && list < rung.lists().size(); ++list) {
            text << (list > 0 ? "|" : "");
            for (const auto& entry : rung.lists()[list].entries)
                text << '(' << (entry.attraction ? std::to_string(entry.attraction->id) : "none") << ','
                     << entry.representative->id << ',' << entry.spread << ')';
        }
    }
    return text.str();
}

RungView rungAt(const KCenter& algorithm, double guess) {
    const std::vector<RungView> rungs = algorithm.rungs();
    return *std::find_if(rungs.begin(), rungs.end(), [&](RungView rung) { return rung.guess() == guess; });
}

/// The chosen guess, the centres, lo and hi.
auto queryAt(KCenter& algorithm, Moment now, std::size_t centers) {
    algorithm.advance(now);
    const KCenter::Query query = algorithm.query(centers);
    return std::tuple(algorithm.rungs()[query.chosen].guess(), query.answer.items, query.answer.bracket->lo,
                      query.answer.bracket->hi);
}

TEST(Diameter, GivesTheWorkedExample) {
    Diameter plain({}, {false, 0.4, false});
    Diameter euclidean({}, {false, 0.4, true});
    const auto feed = [&](ItemId id, const std::vector<double>& point, Moment expiry) {
        for (Diameter* algorithm : {&plain, &euclidean}) feedPoint(*algorithm, id, point, id, expiry);
    };
    const auto figuresAt = [](Diameter& algorithm, Moment now) {
        algorithm.advance(now);
        DistanceCounter distances(Metric::L2);
        const Diameter::Query query = algorithm.query(distances);
        return std::vector{query.witness.length, query.hi, query.center[0], query.center[1], query.radius};
    };
    const auto chain = [&] {
        std::ostringstream text;
        for (const Diameter::Node& node : plain.nodes())
            text << char('a' + node.item->id) << ':' << node.reach << ' ';
        return text.str();
    };
    const auto near = [](const std::vector<double>& figures) {
        return ::testing::Pointwise(DoubleNear(1e-4), figures);
    };

    feed(0, {0, 0}, 10);
    feed(1, {-3, 0}, 11);
    feed(2, {4, 0}, 12);
    EXPECT_EQ(chain(), "a:4 b:7 c:0 ");
    EXPECT_THAT(figuresAt(plain, 2), near({4, 8, 0, 0, 4}));
    feed(3, {0, 3}, 13);
    EXPECT_EQ(chain(), "a:4 c:5 d:0 ");
    EXPECT_EQ(plain.nodes()[1].back, 4);
    EXPECT_EQ(plain.nodes()[1].mate->id, 3U);
    feed(4, {8, 3}, 6);
    EXPECT_THAT(plain.shortPairs(), ElementsAre(::testing::Key(22)));
    EXPECT_THAT(figuresAt(plain, 4), near({8.5440, 17.9086, 0, 0, 8.9543}));
    EXPECT_THAT(figuresAt(plain, 6), near({4, 8, 0, 0, 4}));
    EXPECT_THAT(figuresAt(plain, 10), near({5, 13, 4, 0, 8}));
    EXPECT_THAT(figuresAt(euclidean, 10), near({5, 10.8301, 1.1321, 0.8490, 5.4151}));
    EXPECT_THAT(figuresAt(plain, 12), near({0, 0, 0, 3, 0}));
    EXPECT_EQ(chain(), "c:5 d:0 ");
    plain.advance(13);
    EXPECT_THAT(plain.answer().items, ElementsAre());
}

TEST(KCenter, GivesTheSlidingWindowExample) {
    KCenter algorithm({.k = 1}, {CenterRung::Method::SlidingWindow, 1});
    ItemId id = 0;
    const auto feed = [&](double x) {
        ++id;
        feedPoint(algorithm, id, {x}, id, id + 10);
    };
    for (const double x : {0, 5, 1}) feed(x);
    EXPECT_EQ(entriesAt(algorithm, 1), "(1,3,1)(2,2,0)");
    EXPECT_EQ(rungAt(algorithm, 1).full().until, 11);
    feed(10);
    EXPECT_EQ(entriesAt(algorithm, 1), "(none,3,2)(2,2,0)(4,4,0)");
    EXPECT_EQ(rungAt(algorithm, 1).full().until, 12);
    std::vector<double> guesses;
    for (const RungView rung : algorithm.rungs()) guesses.push_back(rung.guess());
    EXPECT_THAT(guesses, ElementsAre(0, 0.25, 0.5, 1, 2, 4, 8));
    EXPECT_EQ(queryAt(algorithm, 4, 1), std::tuple(8, Items{1}, 5, 10));
    EXPECT_EQ(queryAt(algorithm, 12, 1), std::tuple(8, Items{3}, 4.5, 9));
}

TEST(KCenter, GivesTheExampleInWhichListsReorder) {
    KCenter algorithm({.k = 3}, {CenterRung::Method::Substreams, 1});
    ItemId id = 0;
    const auto feed = [&](double x, Moment expiry) {
        ++id;
        feedPoint(algorithm, id, {x}, id, expiry);
    };
    for (const auto& [x, expiry] :
         {std::pair(0, 20), std::pair(10, 15), std::pair(20, 12), std::pair(30, 8), std::pair(2, 22)})
        feed(x, expiry);
    EXPECT_EQ(entriesAt(algorithm, 1), "(1,5,2)|(2,2,0)|(3,3,0)");
    for (const auto& [count, until] : {std::pair(1, 15), std::pair(2, 12), std::pair(3, 8)})
        EXPECT_EQ(rungAt(algorithm, 1).passed(count).until, until);
    feed(11, 30);
    EXPECT_EQ(entriesAt(algorithm, 1), "(1,5,2)(6,6,1)|(3,3,0)|");
    EXPECT_THAT(std::get<Remarks>(algorithm.describe({1.0}).layers.back()).remarks,
                ElementsAre(Remarks::Remark{6, "new attraction point"}, Remarks::Remark{2, "covered"},
                            Remarks::Remark{3, "moved to list 2"}));
    EXPECT_EQ(queryAt(algorithm, 6, 3), std::tuple(8, Items{1, 3, 2}, 4, 30));
    EXPECT_EQ(queryAt(algorithm, 8, 3), std::tuple(1, Items{1, 3, 2}, 1, 2));
    EXPECT_EQ(queryAt(algorithm, 12, 2), std::tuple(1, Items{1, 6}, 1, 2));
    EXPECT_EQ(queryAt(algorithm, 20, 1), std::tuple(8, Items{5}, 4.5, 9));
    EXPECT_EQ(entriesAt(algorithm, 1), "(none,5,4)(6,6,1)||");
}

TEST(GeometryBaselines, GiveTheWorkedExample) {
    Baseline baseline(planOf("x,y\n0,0\n4,0\n0,3\n1,1\n", {.k = 2}));
    EXPECT_EQ(baseline.at(4, centersQuestion()).items, (Items{0, 1}));
    EXPECT_EQ(baseline.at(4, centersQuestion()).now.value, 3);
    EXPECT_EQ(baseline.at(4, diameterQuestion()).now.value, 5);
    EXPECT_NEAR(baseline.at(4, ballQuestion()).now.value, 2.5019, 1e-4);
}

TEST(GeometryBaselines, AgreeWithBruteForce) {
    for (std::uint64_t seed = 0; seed < 90; ++seed) {
        Experiment experiment = smallExperiment(&kLogDet, NoForgetting{}, 3, seed);
        experiment.metric = static_cast<Metric>(seed % 3);
        const PlanPtr plan = planOf(randomCsv(14, seed), experiment);
        const auto between = [&](ItemId a, ItemId b) {
            const double x = std::abs(plan->data->point(a)[0] - plan->data->point(b)[0]);
            const double y = std::abs(plan->data->point(a)[1] - plan->data->point(b)[1]);
            return std::array{std::hypot(x, y), x + y, std::max(x, y)}[seed % 3];
        };
        double diameter = 0;
        double optimum = kNever;
        forEachSubset(14, 3, [&](const Items& set) {
            if (set.size() == 2) diameter = std::max(diameter, between(set[0], set[1]));
            if (set.size() < 3) return;
            double radius = 0;
            for (ItemId item = 0; item < 14; ++item)
                radius = std::max(
                    radius, std::min({between(item, set[0]), between(item, set[1]), between(item, set[2])}));
            optimum = std::min(optimum, radius);
        });
        Baseline baseline(plan);
        EXPECT_NEAR(baseline.at(14, diameterQuestion()).now.value, diameter, 1e-12);
        EXPECT_THAT(baseline.at(14, centersQuestion()).now.value,
                    ::testing::AllOf(::testing::Ge(optimum - 1e-12), ::testing::Le(2 * optimum)));
        // By Jung's theorem the smallest circle has a radius of at most diameter / sqrt 3.
        const CurvePoint ball = baseline.at(14, ballQuestion()).now;
        EXPECT_GE(ball.value, diameter / 2 - 1e-12);
        EXPECT_LE(ball.value, (seed % 3 == 0 ? 1.001 / std::sqrt(3) : 1) * diameter + 1e-12);
        EXPECT_LE(ball.value, (seed % 3 == 0 ? 1.001 : 2) * ball.bracket->lo + 1e-12);
    }
}

TEST(KCenter, MatchesFarthestFirstOnTheDriftingMixtureWithATenthOfThePoints) {
    std::vector<double> ratios;
    double mostStored = 0;
    for (const std::uint64_t seed : {1, 2, 3}) {
        const Report report = runTo(planOf(driftingClusters(20'000, seed),
                                           {.forgetting = GeneratedLifetimes{LifeShape::Exponential, {2'000}},
                                            .k = 5,
                                            .seed = seed,
                                            .algorithms = {{"k-center"}}}),
                                    20'000);
        const Curve& curve = report.results[0].curve;
        for (const CurvePoint& share : shareCurve(curve, report.baseline(centersQuestion())->curve))
            ratios.push_back(share.value);
        for (const CurvePoint& point : curve) // once the active points are near their 2,000
            if (point.step >= 4'000) mostStored = std::max(mostStored, double(point.stored) / point.active);
    }
    std::sort(ratios.begin(), ratios.end());
    RecordProperty("median_ratio", std::to_string(ratios[ratios.size() / 2]));
    RecordProperty("most_stored", std::to_string(mostStored));
    EXPECT_LE(ratios[ratios.size() / 2], 1.05);
    EXPECT_LE(mostStored, 0.1);
}

std::vector<AlgorithmChoice> streamingGeometry() {
    return {{"k-center"}, {"k-center-window"}, {"diameter"}, {"enclosing-ball"}};
}

TEST(Geometry, RunsOnTaxiTripsAndCountsThoseThatEndAtOnce) {
    const auto path = realFile("nyc_yellow_2015_01_sample.csv");
    if (!path) GTEST_SKIP() << "the taxi sample is absent";
    const PlanPtr plan = planOf(
        readTable(*path),
        {.roles = {.time = "tpep_pickup_datetime", .lat = "pickup_latitude", .lon = "pickup_longitude"},
         .forgetting = ExpiryColumn{"tpep_dropoff_datetime"},
         .k = 3,
         .algorithms = streamingGeometry()});
    std::size_t endAtOnce = 0;
    const std::size_t dropoff = plan->data->table().indexOf("tpep_dropoff_datetime");
    for (ItemId item = 0; item < plan->data->size(); ++item)
        endAtOnce += plan->data->number(item, dropoff) <= plan->data->time(item) ? 1 : 0;
    EXPECT_EQ(plan->stream.skippedItems(), endAtOnce);
    for (const AlgorithmResult& standing : runTo(plan, 1'000).results) {
        for (const CurvePoint& point : standing.curve) {
            EXPECT_GE(point.value * (1 + 1e-9), point.bracket->lo);
            EXPECT_LE(point.value, point.bracket->hi * (1 + 1e-9));
        }
    }
}

TEST(Geometry, SkipsItemsThatEndAtOnceAndCopesWithNextToNothing) {
    const PlanPtr plan =
        planOf("time,end,x,y\n1,9,2,2\n2,2,50,50\n3,1,70,70\n4,8,2,2\n20,20,1,1\n21,,5,5\n",
               {.forgetting = ExpiryColumn{"end"}, .k = 2, .algorithms = streamingGeometry()});
    EXPECT_THAT(plan->warnings,
                ElementsAre(HasSubstr(
                    "row 2, column \"end\": the item ends at or before its start, and is skipped (3 items")));
    for (const auto& [position, active] : std::vector<std::pair<Position, std::size_t>>{
             {0, 0}, {3, 1}, {4, 2}, {{4, 4}, 1}, {{4, 5}, 0}, {5, 0}, {{6, 1e9}, 1}}) {
        for (const AlgorithmResult& standing : runTo(plan, position).results) {
            EXPECT_EQ(standing.now.active, active);
            EXPECT_EQ(standing.items.size(), std::min<std::size_t>(active, 1));
            EXPECT_EQ(standing.now.value, 0);
            EXPECT_EQ(standing.now.bracket, Bracket{});
        }
    }
}

TEST(Geometry, RefusesWhatMakesNoSense) {
    const auto refusal = [](const char* csv, Experiment experiment, const char* algorithm = "k-center") {
        experiment.algorithms = {parseAlgorithmChoice(algorithm)};
        return messageOf<UsageError>([&] { planOf(csv, experiment); });
    };
    EXPECT_THAT(refusal("x\n1\n", {.forgetting = Decay{0.9}}), HasSubstr("either active or gone"));
    EXPECT_THAT(refusal("tags\na\n", {}), HasSubstr("measures distances"));
    EXPECT_THAT(refusal("x\n1\n", {.k = 3, .centers = 4}), HasSubstr("from 1 to k"));
    EXPECT_THAT(refusal("x\n1\n", {.metric = Metric::GreatCircle}), HasSubstr("need places"));
    EXPECT_THAT(refusal("lat,lon\n1,2\n", {.metric = Metric::L1}), HasSubstr("great circles"));
    EXPECT_THAT(refusal("lat,lon\n1,2\n", {}, "diameter:euclid=true"), HasSubstr("needs the metric l2"));
}

} // namespace
} // namespace riffle::testing
