#include "core/replay/baseline.h"
#include "core/replay/report.h"
#include "tests/support/fixtures.h"
#include "tests/support/reference.h"

#include <gtest/gtest.h>

namespace riffle::testing {
namespace {

TEST(Greedy, GivesTheDigitsValuesAndPicks) {
    const Items picks{0,   623,  163, 1572, 75,  1635, 680,  1001, 1296, 832,
                      283, 1308, 988, 1290, 766, 673,  1685, 734,  1505, 1111};
    for (const auto& [k, value] :
         {std::pair(1, 0.34657359), std::pair(2, 0.60494104), std::pair(3, 0.81888310),
          std::pair(10, 1.84586792), std::pair(20, 2.88113379), std::pair(50, 5.15684371)}) {
        AlgorithmResult result = Baseline(digitsPlan(k)).at(1'797);
        EXPECT_NEAR(result.now.value, value, 1e-6);
        result.items.resize(std::min(k, 20));
        EXPECT_EQ(result.items, Items(picks.begin(), picks.begin() + std::min(k, 20)));
    }
}

TEST(Greedy, LazyPicksWhatPlainPicksAndKeepsItsGuarantee) {
    for (const ObjectiveEntry* objective : everyObjective()) {
        for (const Forgetting& forgetting : everyForgetting()) {
            for (std::uint64_t seed = 0; seed < 10; ++seed) {
                Experiment experiment = smallExperiment(objective, forgetting, 1 + seed % 4, seed);
                experiment.algorithms = {{"greedy"}};
                const PlanPtr plan = planOf(randomCsv(14, seed), experiment);
                const Report report = runTo(plan, 14);
                ASSERT_EQ(report.baseline()->items, plainGreedy(*plan, 14))
                    << describe(forgetting) << ", seed " << seed;
                ASSERT_EQ(report.results[0], *report.baseline());
                ASSERT_GE(report.baseline()->now.value,
                          (1 - 1 / std::numbers::e) * bruteForceOptimum(*plan, 14));
            }
        }
    }
}

TEST(Greedy, StopsAtZeroGainAndWhenAsked) {
    const PlanPtr plan = planOf("tags\na;b\nb\na;c\n", {.k = 1'000'000});
    EXPECT_EQ(Baseline(plan).at(3).items, (Items{0, 2}));
    std::stop_source stop;
    stop.request_stop();
    EXPECT_THROW(Baseline(plan).at(3, summaryQuestion(), stop.get_token()), Cancelled);
}

} // namespace
} // namespace riffle::testing
