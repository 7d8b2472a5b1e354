#include "core/data/readers/read_table.h"
#include "core/replay/baseline.h"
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

/// randomCsv with `budgets` columns of costs from `least` to `most`, each with a budget of 1.
PlanPtr budgetedRace(Experiment experiment, std::size_t rows, std::size_t budgets, double least, double most,
                     const std::vector<std::string>& algorithms) {
    Table table = parseTable(randomCsv(rows, experiment.seed), "test.csv");
    KeyedRandom random = seeded(experiment.seed + 1'000);
    for (std::size_t i = 0; i < budgets; ++i) {
        std::vector<double> costs(rows);
        for (double& cost : costs) cost = least + (most - least) * random.uniform();
        table.columns.push_back(numberColumn("cost" + std::to_string(i), std::move(costs)));
        experiment.budgets.push_back({table.columns.back().name});
    }
    experiment.k.reset();
    experiment.algorithms.clear();
    for (const std::string& algorithm : algorithms)
        experiment.algorithms.push_back(parseAlgorithmChoice(algorithm));
    return planOf(std::move(table), experiment);
}

/// KnapStream line by line, for eps = 0.1: the value of its answer, and its oracle calls.
std::pair<double, std::uint64_t> plainKnapStream(const Plan& plan) {
    const double d = plan.problem.knapsacks.size();
    double m = 0;
    double density = 0;
    double best = 0;
    std::uint64_t calls = 0;
    std::map<int, Items> sets;
    for (ItemId item = 0; item < plan.data->size(); ++item) {
        if (!withinBudgets(plan, {item})) continue;
        const auto costs = plan.stream.costs().of(item);
        const auto [lo, hi] = std::minmax_element(costs.begin(), costs.end());
        const double single = plainValue(plan, {item});
        ++calls;
        best = std::max(best, single);
        if (single / *lo > density) std::tie(m, density) = std::pair(single, single / *lo);
        for (int l = -200; l < 200; ++l) {
            const double phi = std::pow(1.1, l);
            if (phi < m || phi > density * (1 + d)) {
                sets.erase(l);
                continue;
            }
            Items grown = sets[l];
            grown.push_back(item);
            if (!withinBudgets(plan, grown)) continue;
            ++calls;
            if (plainValue(plan, grown) - plainValue(plan, sets[l]) >= *hi * phi / (1 + d)) sets[l] = grown;
        }
    }
    for (const auto& [l, set] : sets) best = std::max(best, plainValue(plan, set));
    return {best, calls};
}

TEST(KnapStream, EqualsThePlainPseudocodeInValueAndOracleCalls) {
    for (const ObjectiveEntry* objective : everyObjective()) {
        for (std::uint64_t seed = 0; seed < 9; ++seed) {
            const PlanPtr plan =
                budgetedRace(smallExperiment(objective, NoForgetting{}, 1, seed), 80, 1 + seed % 3, 0.05,
                             seed < 3 ? 1.1 : 0.4, {"knap-stream:refine=false"});
            const CurvePoint ours = runTo(plan, 80).results[0].now;
            const auto [value, calls] = plainKnapStream(*plan);
            EXPECT_NEAR(ours.value, value, 1e-9);
            EXPECT_EQ(ours.observeCalls, calls);
        }
    }
}

TEST(Knapsack, KeepsItsGuaranteesAgainstBruteForce) {
    constexpr double eps = 0.1;
    constexpr double largestCost = 0.4;
    for (const ObjectiveEntry* objective : everyObjective()) {
        for (const Forgetting& forgetting :
             std::vector<Forgetting>{NoForgetting{}, Window{{7}}, Window{{8, Clock::Time}}}) {
            for (std::uint64_t seed = 0; seed < 12; ++seed) {
                const std::size_t budgets = 1 + seed % 3;
                const std::string name =
                    modelOf(forgetting) == Model::None ? "knap-stream:" : "knap-window:L=3,";
                Replay replay(budgetedRace(
                    smallExperiment(objective, forgetting, 1, seed), 11, budgets, 0.1, largestCost,
                    {name + "refine=false", name + "refine=true", "cost-effective-greedy"}));
                while (!replay.atEnd()) {
                    replay.step();
                    SCOPED_TRACE(describe(forgetting) + ", seed " + std::to_string(seed));
                    const double optimum = bruteForceOptimum(*replay.plan(), replay.position());
                    ASSERT_GE(replay.result(0).now.value, (1 - eps - largestCost) / (1 + budgets) * optimum);
                    ASSERT_GE(replay.result(1).now.value, replay.result(0).now.value - 1e-12);
                    ASSERT_GE(replay.result(2).now.value,
                              budgets == 1 ? (1 - 1 / std::numbers::e) / 2 * optimum : 0);
                }
            }
        }
    }
}

TEST(Knapsack, NoAnswerHoldsAnExpiredItemOrBreaksABudget) {
    for (const Forgetting& forgetting : std::vector<Forgetting>{Window{{25}}, Window{{20, Clock::Time}}}) {
        for (const std::size_t budgets : {1, 2, 8}) {
            // Some costs are nearly nothing, and with one budget some are over it.
            Replay replay(budgetedRace(smallExperiment(everyObjective()[budgets % 3], forgetting, 1, budgets),
                                       250, budgets, 0, budgets == 1 ? 1.2 : 0.5,
                                       {"knap-window", "knap-window:refine=false,L=20", "knap-window:L=1",
                                        "str", "random", "greedy"}));
            const Plan& plan = *replay.plan();
            while (!replay.atEnd()) {
                replay.step();
                for (const AlgorithmResult& standing : replay.frame().results) {
                    ASSERT_TRUE(withinBudgets(plan, standing.items));
                    ASSERT_EQ(std::set(standing.items.begin(), standing.items.end()).size(),
                              standing.items.size());
                    for (const ItemId item : standing.items)
                        ASSERT_EQ(plan.stream.chance(item, plan.stream.now(replay.position())), 1);
                }
            }
        }
    }
}

TEST(KnapWindow, AnswersAlikeHoweverOftenItIsAsked) {
    const PlanPtr plan =
        budgetedRace(smallExperiment(&kCoverage, Window{{30}}, 1, 5), 200, 2, 0.05, 0.3, {"knap-window:L=7"});
    const auto pestered = plan->entrants[0].entry->make(plan->problem, plan->entrants[0].parameters);
    const auto spared = pestered->clone();
    for (ItemId item = 0; item < 200; ++item) {
        pestered->observe(*plan->stream.held(item));
        spared->observe(*plan->stream.held(item));
        ASSERT_EQ(pestered->answer().items, spared->clone()->answer().items);
    }
    // Time passes with no arrival: first the checkpoints go, then the items.
    spared->advance(229);
    EXPECT_THAT(spared->answer().items, ::testing::Each(199U));
    spared->advance(230);
    EXPECT_THAT(spared->answer().items, ElementsAre());
}

TEST(KnapWindow, IsKnapStreamWhileTheWindowHoldsEverything) {
    const Report report = runTo(budgetedRace(smallExperiment(&kLogDet, Window{{100}}, 1, 2), 90, 2, 0.05, 0.3,
                                             {"knap-window:refine=false", "knap-stream:refine=false"}),
                                90);
    EXPECT_EQ(report.results[0].items, report.results[1].items);
}

TEST(KnapWindow, StaysWithinItsMemoryBound) {
    // Costs of 0.1 to 0.2 allow ten items a set, and guesses from m to 10 m (1 + d).
    const double perCheckpoint = 10 * (std::log(10 * 3) / std::log(1.1) + 1) + 1;
    const Report report = runTo(budgetedRace(smallExperiment(&kLogDet, Window{{4'000}}, 1, 2), 9'000, 2, 0.1,
                                             0.2, {"knap-window:L=1000"}),
                                9'000);
    for (const CurvePoint& point : report.results[0].curve) {
        ASSERT_LE(point.stored, 4 * perCheckpoint);
        ASSERT_EQ(point.buffered, std::min(point.step, 4'000U));
    }
}

TEST(Budgets, TenTenthsFit) {
    std::string csv = "tags,cost\n";
    for (int row = 0; row < 12; ++row) csv += 't' + std::to_string(row) + ",0.1\n";
    const Report report =
        runTo(planOf(csv, {.budgets = {{"cost"}},
                           .algorithms = {{"knap-stream", {{"refine", false}}}, {"random"}, {"str"}}}),
              12);
    for (const AlgorithmResult& standing : report.results) EXPECT_EQ(standing.items.size(), 10U);
}

TEST(Budgets, FreeAndOverpricedItemsAreHandledAndNamed) {
    const PlanPtr plan = planOf("tags,cost\na;b,5\nc;d;e;f;g,6\nh,0\n",
                                {.budgets = {{"cost", {}, 5}}, .algorithms = {{"knap-stream"}}});
    EXPECT_THAT(plan->warnings, ElementsAre(HasSubstr("row 3, column \"cost\": the cost is zero"),
                                            HasSubstr("row 2, column \"cost\": the cost alone is over")));
    const Report report = runTo(plan, 3);
    EXPECT_EQ(report.results[0].items, (Items{0, 2}));
    EXPECT_EQ(report.baseline()->items, (Items{0, 2}));
}

TEST(Budgets, RefuseWhatCannotHold) {
    const Experiment knap{.budgets = {{"cost"}}, .algorithms = {{"knap-stream"}}};
    EXPECT_THAT(messageOf<DataError>([&] { planOf("tags,cost\na,1\nb,-2\n", knap); }),
                HasSubstr("row 2, column \"cost\""));
    EXPECT_THAT(messageOf<DataError>([&] { planOf("tags,cost\na,1\nb,\n", knap); }),
                HasSubstr("row 2, column \"cost\""));
    const auto refusal = [](const Experiment& experiment) {
        return messageOf<UsageError>([&] { planOf("tags,cost\na,1\n", experiment); });
    };
    EXPECT_THAT(refusal({.budgets = {{"cost"}}}), HasSubstr("PDCIT+ only counts items"));
    EXPECT_THAT(refusal({.budgets = {{"cost", {}, 0}}}), HasSubstr("above zero"));
    EXPECT_THAT(refusal({.budgets = std::vector<Budget>(9, {"cost"})}), HasSubstr("at most 8"));
    EXPECT_THAT(refusal({.algorithms = {{"knap-window"}}}), HasSubstr("needs old items to leave a window"));
    EXPECT_THAT(refusal({.forgetting = Window{{5}}, .algorithms = {{"knap-window", {{"L", 6.0}}}}}),
                HasSubstr("interval L"));
    EXPECT_THAT(messageOf<UsageError>([] { parseBudget("cost"); }), HasSubstr("COL=LIMIT"));
}

TEST(KnapWindow, RefinedTracksCostEffectGreedyOnRetail) {
    const auto path = realFile("retail.dat");
    if (!path) GTEST_SKIP() << "retail.dat is absent";
    const PlanPtr plan =
        twoBudgetPlan(readTable(*path), {{"knap-window"}, {"knap-window", {{"refine", false}}}});
    Replay replay(plan, 0);
    Baseline baseline(plan);
    std::array<double, 2> shares{};
    double queries = 0;
    for (Step step = 400; step <= plan->data->size(); step += 400, ++queries) {
        replay.seek(step);
        const double greedy = baseline.at(step).now.value;
        for (const int i : {0, 1}) shares[i] += replay.result(i).now.value / greedy;
    }
    RecordProperty("refined", std::to_string(shares[0] / queries));
    RecordProperty("unrefined", std::to_string(shares[1] / queries));
    EXPECT_GE(shares[0] / queries, 0.98);
}

} // namespace
} // namespace riffle::testing
