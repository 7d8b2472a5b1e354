#include "core/algorithms/sieves/quick_stream.h"
#include "core/algorithms/sieves/sieve_bank.h"
#include "core/data/generators.h"
#include "core/data/readers/read_table.h"
#include "core/replay/hints.h"
#include "core/replay/replay.h"
#include "core/replay/report.h"
#include "tests/support/fixtures.h"
#include "tests/support/reference.h"

#include <gmock/gmock.h>

#include <set>

namespace riffle::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

AlgorithmResult lastResult(const PlanPtr& plan) {
    Replay replay(plan, 0);
    replay.seek(plan->data->size());
    return replay.result(0);
}

AlgorithmResult onDigits(const std::string& algorithm, std::size_t k) {
    return lastResult(digitsPlan(k, {parseAlgorithmChoice(algorithm)}));
}

std::unique_ptr<Algorithm> afterWholeStream(const Plan& plan) {
    auto algorithm = plan.entrants[0].entry->make(plan.problem, plan.entrants[0].parameters);
    for (ItemId item = 0; item < plan.data->size(); ++item) algorithm->observe(*plan.stream.held(item));
    return algorithm;
}

TEST(Sieves, GiveTheDigitsValues) {
    struct Row {
        const char* algorithm;
        double atTen;
        double atTwenty;
        std::size_t sizeAtTen = 10;
        std::size_t sizeAtTwenty = 20;
    };
    for (const Row& row : std::vector<Row>{
             {"greedy", 1.84586792, 2.88113379},
             {"preemption:c=1", 1.65772397, 2.51391019},
             {"independent-set", 1.65772397, 2.51391019},
             {"stream-greedy:nu=0.01", 1.84252615, 2.83434843},
             {"preemption:c=0.1", 1.83872677, 2.81866603},
             {"quick-stream:c=1,eps=0.1", 1.49346059, 2.25516000, 8, 16},
             {"quick-stream:c=4,eps=0.1", 1.67981026, 2.52641503},
             {"sieve-streaming:eps=0.1", 1.72899407, 2.53346559},
             {"sieve-streaming:eps=0.01", 1.71959096, 2.68961189},
             {"sieve-streaming:eps=0.01,m=online", 1.77241237, 2.68961189},
             {"sieve-streaming++:eps=0.1", 1.73894302, 2.63058709},
             {"sieve-streaming++:eps=0.01", 1.76070008, 2.70605399},
             {"salsa:eps=0.1", 1.75712977, 2.74228002},
             {"salsa:eps=0.01", 1.76070008, 2.74237093},
             {"three-sieves:eps=0.1,T=100", 1.72899407, 2.56492356},
             {"three-sieves:eps=0.1,T=1000", 1.72899407, 1.63925238, 10, 9},
             {"three-sieves:eps=0.1,T=1000,passes=20", 1.72899407, 2.78316533},
             {"three-sieves:eps=0.01,T=1000,passes=20", 1.71959096, 2.82571338},
         }) {
        SCOPED_TRACE(row.algorithm);
        const AlgorithmResult ten = onDigits(row.algorithm, 10);
        const AlgorithmResult twenty = onDigits(row.algorithm, 20);
        EXPECT_NEAR(ten.now.value, row.atTen, 1e-6);
        EXPECT_NEAR(twenty.now.value, row.atTwenty, 1e-6);
        EXPECT_EQ(ten.items.size(), row.sizeAtTen);
        EXPECT_EQ(twenty.items.size(), row.sizeAtTwenty);
    }
}

TEST(Sieves, MakeTheListedPicksOnTheDigits) {
    EXPECT_EQ(onDigits("sieve-streaming", 10).items, (Items{0, 1, 2, 3, 4, 7, 9, 15, 67, 77}));
    EXPECT_EQ(onDigits("three-sieves:T=1000", 10).items, (Items{0, 1, 2, 3, 4, 7, 9, 15, 67, 77}));
    EXPECT_EQ(onDigits("sieve-streaming++", 10).items, (Items{0, 1, 2, 3, 4, 5, 7, 15, 67, 673}));
    EXPECT_EQ(onDigits("salsa", 10).items, (Items{0, 1, 2, 3, 4, 7, 163, 210, 241, 673}));
    EXPECT_EQ(onDigits("preemption", 10).items, (Items{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}));

    AlgorithmResult fifty = onDigits("independent-set", 50);
    EXPECT_NEAR(fifty.now.value, 4.33592047, 1e-6);
    std::erase_if(fifty.items, [](ItemId item) { return item < 50; });
    EXPECT_EQ(fifty.items, Items{673});

    for (const auto& [eps, k, count] : {std::tuple(0.1, 10, 25U), std::tuple(0.1, 20, 32U),
                                        std::tuple(0.01, 10, 231U), std::tuple(0.01, 20, 301U)})
        EXPECT_EQ(
            dynamic_cast<SieveBank&>(*afterWholeStream(*digitsPlan(k, {{"sieve-streaming", {{"eps", eps}}}})))
                .sieveCount(),
            count);
}

TEST(Sieves, KeepTheirGuaranteesAgainstBruteForce) {
    const std::vector<std::pair<std::string, double>> promises{
        {"independent-set", 0.25},
        {"preemption:c=1", 0.25},
        {"preemption:c=0.5", 0.5 / 2.25},
        {"quick-stream:c=1,eps=0.01", 0.24},
        {"quick-stream:c=2,eps=0.01", 0.115},
        {"sieve-streaming:eps=0.05,m=known", 0.45},
        {"sieve-streaming:eps=0.05,m=online", 0.45},
        {"sieve-streaming++:eps=0.05,m=known", 0.45},
        {"sieve-streaming++:eps=0.05,m=online", 0.45},
        {"salsa:eps=0.05,m=known", 0.4},
        {"salsa:eps=0.05,m=online", 0.4},
        {"salsa:eps=0.05,m=known,constants=proof", 0.45},
        {"salsa:eps=0.05,m=online,constants=proof", 0.45},
        {"stream-greedy", 0},
        {"three-sieves:T=2,m=online,passes=4", 0},
        {"quick-stream:c=3,passes=4", 0},
        {"salsa:passes=4", 0},
    };
    std::vector<std::string> algorithms;
    algorithms.reserve(promises.size());
    for (const auto& promise : promises) algorithms.push_back(promise.first);
    for (const ObjectiveEntry* objective : everyObjective()) {
        for (std::uint64_t seed = 0; seed < 160; ++seed) {
            const PlanPtr plan = raceOf(smallExperiment(objective, NoForgetting{}, 1 + seed % 4, seed),
                                        5 + seed % 11, algorithms);
            const double optimum = bruteForceOptimum(*plan, plan->data->size());
            const Report report = runTo(plan, plan->data->size());
            for (std::size_t i = 0; i < promises.size(); ++i) {
                const Items& items = report.results[i].items;
                SCOPED_TRACE(algorithms[i] + " under " + std::string(objective->name) + ", seed " +
                             std::to_string(seed));
                ASSERT_GE(plainValue(*plan, items), promises[i].second * optimum);
                ASSERT_LE(items.size(), plan->problem.k);
                ASSERT_EQ(std::set(items.begin(), items.end()).size(), items.size());
            }
        }
    }
}

TEST(StochasticGreedy, KeepsItsGuaranteeInTheMeanAndLooksAtFewItems) {
    for (const ObjectiveEntry* objective : everyObjective()) {
        for (std::uint64_t stream = 0; stream < 5; ++stream) {
            double share = 0;
            for (std::uint64_t seed = 0; seed < 20; ++seed) {
                Experiment experiment = smallExperiment(objective, NoForgetting{}, 3, seed);
                experiment.clients = 15;
                experiment.algorithms = {parseAlgorithmChoice("stochastic-greedy:eps=0.2")};
                const PlanPtr plan = planOf(randomCsv(15, stream), experiment);
                const AlgorithmResult standing = lastResult(plan);
                share += standing.now.value / bruteForceOptimum(*plan, 15) / 20;
                ASSERT_EQ(standing.now.queryCalls, 3U * 9); // ceil(15/3 ln 5) a round
            }
            EXPECT_GE(share, 1 - 1 / std::numbers::e - 0.2);
        }
    }
    EXPECT_EQ(onDigits("stochastic-greedy:eps=1e-9", 10).items,
              onDigits("greedy", 10).items); // its sample is everything
}

TEST(WindowGreedy, EqualsGreedyWhenItsWindowIsTheStreams) {
    for (const ObjectiveEntry* objective : everyObjective()) {
        const Report report = runTo(
            raceOf(smallExperiment(objective, Window{{9}}, 3, 1), 60, {"window-greedy", "window-greedy:W=2"}),
            60);
        EXPECT_EQ(report.results[0].curve, report.baseline()->curve);
        EXPECT_THAT(report.results[1].items, ::testing::Each(::testing::Ge(58U)));
    }
}

TEST(Sieves, StayWithinTheirMemoryAndCallBounds) {
    constexpr std::size_t k = 12;
    constexpr double eps = 0.1;
    constexpr std::size_t rows = 4'000;
    const auto rungs = [](double ratio) { return std::log(ratio) / std::log(1 + eps) + 1; };
    struct Bound {
        const char* algorithm;
        double items;
        double callsPerItem;
    };
    // A set with bar t holds at most LB / t items, and the lowest bar is LB / (2k (1 + eps)): a geometric
    // series.
    const double plusPlusItems = k * (rungs(2 * (1 + eps)) + (1 + eps) / eps + 2);
    for (const ObjectiveEntry* objective : everyObjective()) {
        for (const Bound& bound :
             std::vector<Bound>{{"independent-set", k, 1},
                                {"stream-greedy", k, k},
                                {"preemption:c=0.1", k, k},
                                {"three-sieves:T=50,m=known", k, 1},
                                {"sieve-streaming:m=known", k * rungs(k), rungs(k)},
                                {"sieve-streaming:m=online", k * (rungs(2 * k) + 1), rungs(2 * k) + 1},
                                {"sieve-streaming++", plusPlusItems, rungs(2 * k * (1 + eps)) + 1},
                                {"salsa:m=known", 3 * k * rungs(k), 3 * rungs(k)}}) {
            Table table = objective == &kCoverage ? driftingTopics(rows, 1) : driftingClusters(rows, 1);
            const AlgorithmResult standing =
                lastResult(planOf(std::move(table), {.objective = objective,
                                                     .lengthScale = 9,
                                                     .clients = 40,
                                                     .k = k,
                                                     .algorithms = {parseAlgorithmChoice(bound.algorithm)}}));
            for (const CurvePoint& point : standing.curve)
                ASSERT_LE(point.stored, bound.items) << bound.algorithm;
            EXPECT_LE(standing.now.observeCalls, bound.callsPerItem * rows) << bound.algorithm;
        }
    }
}

TEST(QuickStream, CutsItsTapeWhenEveryItemJoins) {
    // Each set is as large as all before it together, so each one meets the bar.
    std::string sets;
    for (int size = 1, tag = 0; size < 40'000; size *= 2, sets += '\n')
        for (int i = 0; i < size; ++i) sets += std::to_string(tag++) + ' ';
    const PlanPtr plan = planOf(parseTable(sets, "f.dat"),
                                {.k = 2, .algorithms = {parseAlgorithmChoice("quick-stream:eps=0.9")}});
    const std::size_t keep = dynamic_cast<QuickStream&>(*afterWholeStream(*plan)).keep();
    ASSERT_LT(2 * keep, plan->data->size());
    const AlgorithmResult standing = lastResult(plan);
    for (const CurvePoint& point : standing.curve) EXPECT_LE(point.stored, 2 * keep);
    EXPECT_EQ(standing.items, (Items{14, 15}));
}

TEST(ThreeSieves, DerivesItsPatienceFromAConfidence) {
    const auto parameters = [](const char* text) {
        return digitsPlan(5, {parseAlgorithmChoice(text)})->entrants[0].parameters;
    };
    EXPECT_EQ(parameters("three-sieves:alpha=0.01,p=0.02").at("T"), ParameterValue(std::int64_t{231}));
    EXPECT_NEAR(std::get<double>(parameters("three-sieves:T=300").at("p")), 3.0 / 300, 1e-4);
}

TEST(ThreeSieves, StartsOverWhenALargerItemComes) {
    const PlanPtr plan = planOf("tags\na\nb\nc;d;e\nf;g\n", {.k = 2, .algorithms = {{"three-sieves"}}});
    EXPECT_EQ(lastResult(plan).items, (Items{2, 3}));
}

TEST(Hints, NameTheSettingsThatMakeARaceMeaningless) {
    const auto hintsAt = [](double lengthScale, const char* algorithm,
                            const ObjectiveEntry* objective = &kLogDet) {
        const PlanPtr digits = digitsPlan(20, {parseAlgorithmChoice(algorithm)});
        Experiment experiment = digits->experiment;
        experiment.lengthScale = lengthScale;
        experiment.objective = objective;
        return raceHints(Plan(experiment, digits->data));
    };
    EXPECT_THAT(hintsAt(1, "greedy"), ElementsAre(HasSubstr("no two items are alike")));
    EXPECT_THAT(hintsAt(1, "greedy", &kFacility), ElementsAre(HasSubstr("no two items are alike")));
    EXPECT_THAT(hintsAt(5'000, "greedy"), ElementsAre(HasSubstr("all items are alike")));
    EXPECT_THAT(hintsAt(32, "sieve-streaming"), ElementsAre(HasSubstr("The first 20 rows")));
    EXPECT_THAT(hintsAt(96, "three-sieves:T=1000"), ElementsAre(HasSubstr("only 9 of 20")));
    EXPECT_THAT(hintsAt(96, "three-sieves:T=1000,passes=20"), ElementsAre());
    EXPECT_THAT(hintsAt(96, "sieve-streaming"), ElementsAre());
}

TEST(Hints, OfAShortSummaryCountNoSkippedItem) {
    Experiment experiment;
    experiment.roles.tags = std::vector<std::string>{"tags"};
    experiment.objective = &kCoverage;
    experiment.forgetting = LifetimeColumn{"life"};
    experiment.k = 2;
    experiment.algorithms = {parseAlgorithmChoice("three-sieves")};
    const PlanPtr plan = planOf("tags,life\na,0\nb,0\nc,0\nd,5\n", experiment);
    const std::string held = std::to_string(lastResult(plan).items.size());
    EXPECT_THAT(raceHints(*plan), ElementsAre(HasSubstr("will hold only " + held + " of 2")));
}

} // namespace
} // namespace riffle::testing
