#include "core/base/errors.h"
#include "core/data/readers/read_table.h"
#include "core/replay/report.h"
#include "core/stream/sketch.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

#include <numbers>
#include <sstream>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;
using Columns = std::vector<std::string>;

/// Drifting labelled points, with bursts at one time, skewed keys, and the edges of a small graph.
std::string labelledCsv(std::size_t rows) {
    KeyedRandom random = seeded(7);
    std::ostringstream csv;
    csv << "time,x,y,z,class,key,from,to,weight\n";
    std::uint64_t time = 0;
    for (std::size_t row = 0; row < rows; ++row) {
        time += random.coin(0.5) ? 0 : 1 + random.below(3);
        const double x = random.uniform() - 0.8 + 0.6 * double(row) / double(rows);
        const double y = random.uniform() - 0.5;
        const double z = 0.2 * random.normal();
        csv << time << ',' << x << ',' << y << ',' << z << ',' << (x + y + z > 0 ? "up" : "down");
        csv << ",k" << int(std::pow(50, random.uniform()));
        csv << ",v" << random.below(14);
        csv << ",v" << random.below(14);
        csv << ',' << random.below(5) << '\n';
    }
    return csv.str();
}

/// An estimate on those columns.
struct Survey {
    std::string estimate;
    std::string sketch;
    Forgetting forgetting;
    std::size_t k = 400;
    std::uint64_t seed = 1;
    Duration ahead;
    Columns features{"x", "y"};

    PlanPtr planOn(const Table& table) const {
        return planOf(table, {.roles = {.features = features,
                                        .tags = Columns{},
                                        .time = "time",
                                        .weight = "weight",
                                        .scale = Scale::None,
                                        .key = "key",
                                        .value = "x",
                                        .classes = "class",
                                        .edge = {"from", "to"}},
                              .forgetting = forgetting,
                              .k = k,
                              .seed = seed,
                              .algorithms = {parseAlgorithmChoice(sketch)},
                              .estimate = parseEstimateChoice(estimate),
                              .region = Box{{-0.1, -0.2}, {0.4, 0.3}},
                              .ahead = ahead});
    }
};

/// What a plan's sketch says at the end of its stream, and the truth.
struct Verdict {
    explicit Verdict(PlanPtr of, std::optional<Step> step = {}) : plan(std::move(of)) {
        // Fed directly, since a replay would also estimate at every point of its curve.
        const Position position{step.value_or(plan->data->size())};
        const auto sketch = plan->entrants[0].entry->make(plan->problem, plan->entrants[0].parameters);
        std::vector<Moment> deaths(plan->stream.samples());
        for (ItemId item = 0; item < position.step; ++item)
            if (!plan->stream.isSkipped(item)) sketch->observe(plan->stream.item(item, deaths));
        active = plan->stream.activeItems(position, plan->problem.sketch.ahead);
        const Evidence evidence = dynamic_cast<const Sketch&>(*sketch).evidence(plan->stream.now(position) +
                                                                                plan->problem.sketch.ahead);
        const Estimator& estimator = *plan->estimand->estimator;
        estimate = estimator.estimate({plan->stream, active}, evidence);
        exact = estimator.exact({plan->stream, active});
        scene = estimator.describe({plan->stream, active}, evidence);
    }

    double value() const { return estimate.value().value; }
    double truth() const { return exact.value().value; }
    Bracket band() const { return estimate.value().truth.value(); }
    void expectPromiseKept() const {
        const double rounding = 1e-9 * (1 + std::abs(truth()));
        EXPECT_LE(band().lo, truth() + rounding);
        EXPECT_GE(band().hi, truth() - rounding);
    }
    double x(ItemId item) const { return plan->data->point(item)[0]; }
    double y(ItemId item) const { return plan->data->point(item)[1]; }

    PlanPtr plan;
    std::vector<ItemId> active;
    std::optional<Reading> estimate;
    std::optional<Reading> exact;
    Scene scene;
};

Table labelledTable(std::size_t rows) {
    return parseTable(labelledCsv(rows), "test.csv");
}

Verdict smallVerdict(const std::string& estimate, const std::string& sketch = "expiring-sample") {
    return Verdict(Survey{estimate, sketch, Window{{90}}, 20}.planOn(labelledTable(200)));
}

std::string sketchFor(const EstimatorEntry& entry) {
    return entry.canRead({SketchOutput::UniformSample}) ? "window-sample" : "weighted-sample";
}

TEST(ExactAnswers, OfKeysAreThoseOfAPlainTally) {
    const Verdict heavy = smallVerdict("heavy-hitters:phi=0.1");
    std::map<std::string, double> counts;
    for (const ItemId item : heavy.active) ++counts[heavy.plan->stream.attributes().keyText(item)];
    double cubes = 0;
    double entropy = 0;
    std::vector<std::pair<std::string, double>> heavyKeys;
    for (const auto& [key, count] : counts) {
        cubes += count * count * count;
        entropy -= count / 90 * std::log2(count / 90);
        if (count >= 9) heavyKeys.emplace_back(key, count);
    }
    ASSERT_FALSE(heavyKeys.empty());
    EXPECT_THAT(heavy.exact.value().parts, ::testing::UnorderedElementsAreArray(heavyKeys));
    EXPECT_EQ(smallVerdict("count").truth(), 90);
    EXPECT_EQ(smallVerdict("frequency").truth(), counts["k1"]);
    EXPECT_EQ(smallVerdict("frequency:row=" + std::to_string(heavy.plan->data->rowNumber(150))).truth(),
              counts[heavy.plan->stream.attributes().keyText(150)]);
    EXPECT_EQ(smallVerdict("moment:p=0").truth(), counts.size());
    EXPECT_EQ(smallVerdict("moment:p=3").truth(), cubes);
    EXPECT_NEAR(smallVerdict("entropy").truth(), entropy, 1e-12);
    EXPECT_THAT(messageOf<UsageError>([] { smallVerdict("frequency:row=999"); }), HasSubstr("no row 999"));
}

TEST(ExactAnswers, CountEachTriangleOnceThoughEdgesRepeat) {
    const Verdict verdict = smallVerdict("triangles");
    std::set<Edge> edges;
    for (const ItemId item : verdict.active) edges.insert(verdict.plan->stream.attributes().edge(item));
    int triangles = 0;
    for (const Edge edge : edges)
        for (Vertex third = edge.b + 1; third < 14 && !edge.isLoop(); ++third)
            triangles += edges.contains({edge.a, third}) && edges.contains({edge.b, third}) ? 1 : 0;
    EXPECT_GT(triangles, 20);
    EXPECT_EQ(verdict.truth(), triangles);
}

TEST(ExactAnswers, OfPointsFollowTheirDefinitions) {
    const Verdict points = smallVerdict("quantile:q=0.3");
    std::vector<double> xs;
    double inRange = 0;
    double density = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (const ItemId item : points.active) {
        const double x = points.x(item);
        const double y = points.y(item);
        xs.push_back(x);
        inRange += x >= -0.1 && x <= 0.4 && y >= -0.2 && y <= 0.3 ? 1 : 0;
        density += std::exp(-std::pow(std::hypot(x - 0.15, y - 0.05), 2) / (2 * 0.2 * 0.2)) / 90;
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    std::sort(xs.begin(), xs.end());
    const double eigenvalue = (xx + yy) / 2 + std::hypot((xx - yy) / 2, xy);
    EXPECT_EQ(points.truth(), xs[26]);
    EXPECT_EQ(smallVerdict("quantile:q=0").truth(), xs.front());
    EXPECT_EQ(smallVerdict("quantile:q=1").truth(), xs.back());
    EXPECT_EQ(smallVerdict("range").truth(), inRange);
    EXPECT_NEAR(smallVerdict("density:bandwidth=0.2").truth(), density, 1e-12);
    EXPECT_NEAR(smallVerdict("covariance", "weighted-sample").truth(), eigenvalue, 1e-9);
    EXPECT_NEAR(smallVerdict("rank", "weighted-sample").truth(), eigenvalue / (xx + yy), 1e-9);
    EXPECT_NEAR(smallVerdict("rank:r=5", "weighted-sample").truth(), 1, 1e-9);
}

TEST(ExactAnswers, NoCutInAnyOfTheDirectionsBeatsTheBestLine) {
    const PlanPtr plan = Survey{"halfspace", "window-sample", Window{{50}}, 10}.planOn(labelledTable(500));
    for (Step step = 50; step <= 500; step += 50) {
        const Verdict verdict(plan, step);
        int fewest = 50;
        for (int degrees = 0; degrees < 180; ++degrees) {
            const double angle = std::numbers::pi * degrees / 180;
            std::vector<std::pair<double, int>> points;
            for (const ItemId item : verdict.active)
                points.emplace_back(std::cos(angle) * verdict.x(item) + std::sin(angle) * verdict.y(item),
                                    plan->stream.attributes().sign(item));
            for (const auto& cut : points) {
                int wrong = 0;
                for (const auto& point : points)
                    wrong += (point.first > cut.first) == (point.second > 0) ? 0 : 1;
                fewest = std::min({fewest, wrong, 50 - wrong});
            }
        }
        EXPECT_EQ(verdict.truth(), fewest / 50.0) << step;
    }
}

TEST(ExactAnswers, NoNearbyCoefficientsBeatTheLogisticFit) {
    const Verdict verdict = smallVerdict("logistic");
    double longest = 0;
    for (ItemId item = 0; item < 200; ++item)
        longest = std::max(longest, std::hypot(verdict.x(item), verdict.y(item)));
    const auto lossAt = [&](double a, double b) {
        double loss = 0.01 * (a * a + b * b) * longest * longest;
        for (const ItemId item : verdict.active)
            loss += std::log(1 + std::exp(-verdict.plan->stream.attributes().sign(item) *
                                          (a * verdict.x(item) + b * verdict.y(item)))) /
                    90;
        return loss;
    };
    const double a = verdict.exact.value().parts.at(0).second;
    const double b = verdict.exact.value().parts.at(1).second;
    EXPECT_NEAR(verdict.truth(), lossAt(a, b), 1e-12);
    for (const double step : {-1e-3, 1e-3}) {
        EXPECT_GT(lossAt(a + step, b), verdict.truth());
        EXPECT_GT(lossAt(a, b + step), verdict.truth());
    }
}

/// The mean of 20,000 copies, in 40 runs whose spread gives its standard error.
void expectUnbiased(const std::string& estimate, const std::string& sketch, Duration window) {
    SCOPED_TRACE(estimate + " from " + sketch + (window.clock == Clock::Time ? " by time" : " by count"));
    constexpr int runs = 40;
    const Table table = labelledTable(170);
    double sum = 0;
    double squares = 0;
    for (std::uint64_t seed = 1; seed <= runs; ++seed) {
        const Verdict verdict(
            Survey{estimate, sketch, Window{window}, sketch == "window-sample" ? 30U : 500U, seed}.planOn(
                table));
        verdict.expectPromiseKept();
        const double error = verdict.value() - verdict.truth();
        sum += error;
        squares += error * error;
    }
    const double standardError = std::sqrt((squares - sum * sum / runs) / (runs - 1) / runs);
    EXPECT_GT(standardError, 0);
    EXPECT_LE(std::abs(sum / runs), 4 * standardError);
}

class WatchedEstimate : public ::testing::TestWithParam<const char*> {};

TEST_P(WatchedEstimate, IsUnbiasedInASequenceWindow) {
    expectUnbiased(GetParam(), "window-sample:replace=true", {70});
    expectUnbiased(GetParam(), "window-sample", {70});
}

TEST_P(WatchedEstimate, IsUnbiasedInATimestampWindow) {
    expectUnbiased(GetParam(), "window-sample:replace=true", {70, Clock::Time});
    expectUnbiased(GetParam(), "window-sample", {70, Clock::Time});
}

TEST_P(WatchedEstimate, KeepsItsPromiseWithEveryOtherSampler) {
    const Table table = labelledTable(1'500);
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
        for (const char* sketch :
             {"chain-sample", "priority-sample", "expiring-sample", "expiring-sample:replace=true"}) {
            SCOPED_TRACE(sketch);
            Verdict(Survey{GetParam(), sketch, Window{{600}}, 100, seed}.planOn(table)).expectPromiseKept();
        }
        Verdict(Survey{GetParam(), "reservoir", NoForgetting{}, 100, seed}.planOn(table)).expectPromiseKept();
    }
}

INSTANTIATE_TEST_SUITE_P(Estimates, WatchedEstimate,
                         ::testing::Values("moment:p=2", "moment:p=3", "entropy", "triangles"));

TEST(Estimates, TrianglesOfFootballMatchesAreWithinTheStatedError) {
    const Table table = readTable(sourceFile("resources/demos/football_matches.csv"));
    const PlanPtr plan = planOf(table, {.roles = {.edge = {"home_team", "away_team"}},
                                        .forgetting = Window{{600}},
                                        .k = 4'000,
                                        .algorithms = {parseAlgorithmChoice("window-sample:replace=true")},
                                        .estimate = AlgorithmChoice{"triangles"}});
    for (const Step step : {700U, 1'500U}) {
        const Verdict verdict(plan, step);
        ASSERT_GT(verdict.truth(), 100);
        const double deviation =
            std::sqrt((600 * (plan->stream.attributes().vertices() - 2) / verdict.truth() - 1) / 4'000);
        EXPECT_NEAR(verdict.value() / verdict.truth(), 1, 4 * deviation);
        verdict.expectPromiseKept();
    }
}

TEST(Estimates, AReplayReportsThemBesideTheExactAnswer) {
    const Table table = labelledTable(120);
    for (const EstimatorEntry& entry : estimators()) {
        SCOPED_TRACE(entry.name);
        const PlanPtr plan = Survey{entry.name, sketchFor(entry), Window{{60}}, 20}.planOn(table);
        const Verdict verdict(plan);
        const Report report = runTo(plan, {120});
        EXPECT_EQ(report.results.at(0).now.value, verdict.value());
        EXPECT_EQ(report.baselines.at(estimateQuestion()).now.value, verdict.truth());
    }
}

/// Samples of 400 among some thousands with lives of their own, now and later.
void forExpiringVerdicts(const std::string& estimate, const std::string& sketch,
                         const std::function<void(const Verdict&)>& check,
                         const Columns& features = {"x", "y"}) {
    const Table table = labelledTable(6'000);
    for (std::uint64_t seed = 1; seed <= 3; ++seed)
        for (const double ahead : {0, 2'000}) {
            SCOPED_TRACE(estimate + ", ahead " + std::to_string(ahead));
            const Verdict verdict(Survey{estimate,
                                         sketch,
                                         GeneratedLifetimes{LifeShape::Exponential, {3'000}},
                                         400,
                                         seed,
                                         {ahead},
                                         features}
                                      .planOn(table));
            ASSERT_GT(verdict.active.size(), 1'000);
            verdict.expectPromiseKept();
            check(verdict);
        }
}

constexpr double kRootOfSample = 20;

TEST(ExpiringEstimates, QuantilesHaveAboutTheRightRank) {
    for (const double q : {0.05, 0.5})
        forExpiringVerdicts(
            "quantile:q=" + std::to_string(q), "expiring-sample", [&](const Verdict& verdict) {
                const auto below =
                    std::count_if(verdict.active.begin(), verdict.active.end(),
                                  [&](ItemId item) { return verdict.x(item) <= verdict.value(); });
                EXPECT_NEAR(double(below) / verdict.active.size(), q, 2.5 / kRootOfSample);
            });
}

TEST(ExpiringEstimates, RangeCountsAndSharesAreClose) {
    forExpiringVerdicts("range", "expiring-sample", [](const Verdict& verdict) {
        const auto active = double(verdict.active.size());
        EXPECT_NEAR(verdict.estimate.value().parts.at(0).second, verdict.truth() / active,
                    2.5 / kRootOfSample);
        EXPECT_NEAR(verdict.value(), verdict.truth(), 5 * active / kRootOfSample);
    });
}

TEST(ExpiringEstimates, FittedModelsAreNearlyTheBest) {
    forExpiringVerdicts("halfspace", "expiring-sample", [](const Verdict& verdict) {
        EXPECT_LE(verdict.value() - verdict.truth(), 1.5 / kRootOfSample);
    });
    forExpiringVerdicts("logistic", "expiring-sample",
                        [](const Verdict& verdict) { EXPECT_LE(verdict.value(), 1.02 * verdict.truth()); });
}

TEST(ExpiringEstimates, DensityIsCloseEverywhere) {
    forExpiringVerdicts("density:bandwidth=0.2", "expiring-sample", [](const Verdict& verdict) {
        EXPECT_NEAR(verdict.value(), verdict.truth(), 2 / kRootOfSample);
        for (const double error : std::get<Grid>(verdict.scene.panels.at(2)).values)
            ASSERT_LE(std::abs(error), 2 / kRootOfSample);
    });
}

TEST(ExpiringEstimates, TheMatrixSketchIsClose) {
    forExpiringVerdicts(
        "covariance", "weighted-sample",
        [](const Verdict& verdict) {
            const std::vector<double>& gram = std::get<Grid>(verdict.scene.panels.at(1)).values;
            double squares = 0;
            for (const double error : std::get<Grid>(verdict.scene.panels.at(2)).values)
                squares += error * error;
            // The Frobenius norm bounds the spectral one.
            EXPECT_LE(std::sqrt(squares) / (gram.at(0) + gram.at(4) + gram.at(8)), 2.5 / kRootOfSample);
        },
        {"x", "y", "z"});
}

TEST(ExpiringEstimates, TheSketchedDirectionsKeepNearlyAsMuchAsTheBest) {
    forExpiringVerdicts("rank:r=2", "weighted-sample",
                        [](const Verdict& verdict) { EXPECT_NEAR(verdict.value(), verdict.truth(), 0.015); },
                        {"x", "y", "z"});
}

TEST(ExpiringEstimates, TotalsAreWithinFourDeviations) {
    const auto check = [](const Verdict& verdict) {
        EXPECT_NEAR(verdict.value() / verdict.truth(), 1, 4 / std::sqrt(398));
    };
    forExpiringVerdicts("count", "expiring-sample", check);
    forExpiringVerdicts("total-weight", "weighted-sample", check);
}

TEST(ExpiringEstimates, CountMinListsEveryHeavyKeyAndNoLightOne) {
    forExpiringVerdicts("heavy-hitters", "count-min:eps=0.01", [](const Verdict& verdict) {
        std::map<std::string, double> counts;
        for (const ItemId item : verdict.active) ++counts[verdict.plan->stream.attributes().keyText(item)];
        const std::map<std::string, double> listed(verdict.estimate.value().parts.begin(),
                                                   verdict.estimate.value().parts.end());
        EXPECT_GE(verdict.truth(), 3);
        for (const auto& heavy : verdict.exact.value().parts)
            EXPECT_TRUE(listed.contains(heavy.first)) << heavy.first;
        for (const auto& key : listed)
            EXPECT_GE(counts[key.first], 0.025 * verdict.active.size()) << key.first;
    });
}

TEST(ExpiringEstimates, KeysAreCountedByCellsOrByASample) {
    for (const char* sketch : {"count-min:eps=0.01", "expiring-sample"})
        forExpiringVerdicts("frequency", sketch, [](const Verdict& verdict) {
            EXPECT_LT(verdict.band().hi - verdict.band().lo, 0.3 * verdict.active.size());
        });
    forExpiringVerdicts("heavy-hitters:phi=0.14", "expiring-sample", [](const Verdict& verdict) {
        EXPECT_EQ(verdict.estimate.value().parts.at(0).first, "k1");
    });
}

TEST(DegenerateEstimates, AnEmptyWindowHasCountsOfZeroAndNoOtherAnswer) {
    const std::set<std::string> counts{"count",     "total-weight", "frequency", "heavy-hitters", "moment",
                                       "triangles", "range",        "distinct",  "repeats"};
    const Table table = labelledTable(60);
    for (const EstimatorEntry& entry : estimators())
        for (const Step step : {0U, 60U}) {
            SCOPED_TRACE(entry.name);
            const Verdict verdict(
                Survey{entry.name, sketchFor(entry), Window{{10, Clock::Time}}, 5, 1, {10, Clock::Time}}
                    .planOn(table),
                step);
            ASSERT_TRUE(verdict.active.empty());
            ASSERT_EQ(verdict.estimate.has_value(), counts.contains(entry.name));
            ASSERT_EQ(verdict.exact.has_value(), counts.contains(entry.name));
            if (!verdict.estimate) continue;
            EXPECT_EQ(verdict.value(), 0);
            EXPECT_EQ(verdict.truth(), 0);
        }
}

TEST(DegenerateEstimates, FewerThanKActiveItemsGiveTheExactAnswer) {
    const Table table = labelledTable(60);
    for (const EstimatorEntry& entry : estimators())
        for (const Duration window : {Duration{1}, Duration{25}, Duration{20, Clock::Time}}) {
            if (!entry.canRead({SketchOutput::UniformSample})) continue;
            SCOPED_TRACE(entry.name + " of " + std::to_string(window.amount));
            const Verdict verdict(Survey{entry.name, "window-sample", Window{window}, 50}.planOn(table));
            EXPECT_EQ(verdict.value(), verdict.truth());
            EXPECT_EQ(verdict.band(), (Bracket{verdict.truth(), verdict.truth()}));
        }
}

TEST(DegenerateEstimates, EqualItemsGiveFiniteAnswersWithinTheBand) {
    for (const std::string point : {"2,3", "0,0"}) {
        std::string csv = "time,x,y,class,key,from,to,weight\n";
        for (int row = 0; row < 100; ++row) csv += "5," + point + ",up,k,a,b,2\n";
        const Table table = parseTable(csv, "test.csv");
        for (const EstimatorEntry& entry : estimators())
            for (const Columns& features : {Columns{"x"}, Columns{"x", "y"}})
                for (const Step step : {1U, 100U}) {
                    SCOPED_TRACE(entry.name + " at " + point);
                    const Verdict verdict(
                        Survey{entry.name, sketchFor(entry), Window{{60}}, 30, 1, {}, features}.planOn(table),
                        step);
                    const bool hasAnswer = point != "0,0" || !entry.needs.weightIsLength;
                    ASSERT_EQ(verdict.estimate.has_value(), hasAnswer);
                    ASSERT_EQ(verdict.exact.has_value(), hasAnswer);
                    EXPECT_EQ(verdict.scene, Scene(verdict.scene)) << "a NaN is unequal to itself";
                    if (hasAnswer) verdict.expectPromiseKept();
                }
    }
}

} // namespace
} // namespace riffle::testing
