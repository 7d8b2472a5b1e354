#include "core/data/readers/read_table.h"
#include "core/replay/replay.h"
#include "tests/support/expiring_trials.h"

#include <gmock/gmock.h>

namespace riffle::testing::expiring {
namespace {

using ::testing::HasSubstr;

/// With ties, and pauses in which everything ends.
Lives consistentLives(std::size_t items, double life) {
    KeyedRandom random = seeded(5);
    Lives lives;
    double end = 0;
    for (double now = 0; lives.size() < items; now += random.coin(0.001) ? 3 * life : random.below(2)) {
        end = std::max(end, now + life + random.below(5));
        lives.push_back({now, end});
    }
    return lives;
}

TEST(ConsistentCount, IsNeverLowAndWithinEpsOfAllArrivals) {
    for (const auto& [eps, m] :
         {std::pair("1", 1), std::pair("0.34", 3), std::pair("0.1", 10), std::pair("0.01", 100)}) {
        const std::string choice = std::string("consistent-count:eps=") + eps;
        for (const auto& [lives, every] : {std::pair(consistentLives(5'000, 80), 1),
                                           std::pair(livesOf(Pattern::Fixed, 200'000, 20'000, 1), 4'999)}) {
            const CountErrors errors = countErrors(*sketchOf(choice, {}), lives, every);
            EXPECT_EQ(errors.lowest, 0);
            EXPECT_LT(errors.additive, 1.0 / m);
            EXPECT_GT(errors.firstInexact, 0);
            EXPECT_EQ(errors.outsideBracket, 0U);
            const auto sketch = sketchOf(choice, {});
            EXPECT_LE(fullestShare(*sketch, lives), 1);
            EXPECT_EQ(sketch->entryBound({}), 2 * m - 1);
        }
    }
}

TEST(ConsistentCount, RefusesEndsOutOfOrderByRow) {
    const Experiment experiment{.forgetting = ExpiryColumn{"end"}, .algorithms = {{"consistent-count"}}};
    EXPECT_THAT(messageOf<UsageError>([&] { planOf("x,end\n1,20\n2,30\n3,25\n", experiment); }),
                HasSubstr("row 3 ends before row 2"));
    // The third item ends before it starts, and so is never shown.
    EXPECT_NO_THROW(planOf("x,end\n1,20\n2,30\n3,1\n4,30\n", experiment));
}

TEST(ConsistentCount, WidensItsBracketAndSaysSoIfEndsComeOutOfOrderAnyway) {
    const auto sketch = sketchOf("consistent-count", {});
    const CountErrors errors = countErrors(*sketch, livesOf(Pattern::Uniform, 2'000, 100, 1), 1);
    EXPECT_EQ(errors.lowest, 0);
    EXPECT_EQ(errors.outsideBracket, 0U);
    EXPECT_THAT(sketch->describe({}).note, HasSubstr("the count runs high"));
}

TEST(AdditiveCount, IsWithinThreeOverKOfAllArrivals) {
    for (const auto& [eps, k] : {std::pair("0.1875", 16), std::pair("0.06", 50), std::pair("0.015", 200)}) {
        for (const Pattern pattern : kPatterns) {
            const Lives lives = livesOf(pattern, 100'000, 20'000, k);
            const std::string choice = std::string("expiring-count:eps=") + eps;
            const CountErrors errors = countErrors(*sketchOf(choice, {.seed = 1}), lives, 10'000);
            EXPECT_LE(errors.additive, 3.0 / k);
            EXPECT_EQ(errors.outsideBracket, 0U);
            const auto sketch = sketchOf(choice, {.seed = 2});
            EXPECT_LE(fullestShare(*sketch, lives), 1);
            EXPECT_LE(sketch->entryBound({}), 3 * k + 2 * (std::log2(100'000.0 / k) + 3));
        }
    }
}

TEST(RelativeCount, IsWithinOneOverKOfTheCountAndExactUpToThreeK) {
    for (const auto& [eps, k] : {std::pair("0.25", 4), std::pair("0.084", 12), std::pair("0.042", 24)}) {
        for (const Pattern pattern : kPatterns) {
            const Lives lives = livesOf(pattern, 100'000, 20'000, k);
            const std::string choice = std::string("relative-count:eps=") + eps;
            const CountErrors errors = countErrors(*sketchOf(choice, {.seed = 1}), lives, 10'000);
            EXPECT_LE(errors.relative, 1.0 / k);
            EXPECT_GT(errors.firstInexact, 3 * k);
            EXPECT_EQ(errors.outsideBracket, 0U);
            const auto sketch = sketchOf(choice, {.seed = 2});
            EXPECT_LE(fullestShare(*sketch, lives), 1);
            EXPECT_LE(sketch->entryBound({}), 2 * k * std::pow(std::log2(100'000.0 / k), 2));
        }
    }
}

TEST(LevelCounters, AreUnbiased) {
    for (const Pattern pattern : kPatterns) {
        const Lives lives = livesOf(pattern, 2'900, 1'000, 7);
        const double truth = frequenciesAt(lives, 3'301)[0];
        for (const char* choice : {"expiring-count:eps=0.1875", "relative-count:eps=0.25"}) {
            const Tally count = overSeeds(choice, {}, lives, 300, [](const Sketch& sketch) {
                return sketch.evidence(3'301).count.value;
            });
            EXPECT_NEAR(count.mean(), truth, 4 * count.standardError()) << choice;
        }
    }
}

TEST(LevelCounters, WeightsAddUpToAllArrivalsWhileNothingExpires) {
    for (const char* choice : {"expiring-count:eps=0.1", "relative-count"})
        EXPECT_EQ(fedSketch(choice, {}, livesOf(Pattern::Decreasing, 12'345, 0, 1))->evidence(12'344).count,
                  (Figure{12'345, {12'345, 12'345}}));
}

/// Skewed keys, and one that is rare but outlives the rest.
constexpr Key kSurvivor = 999'999;
Lives skewedLives() {
    Lives lives = livesOf(Pattern::Uniform, 60'000, 20'000, 8);
    KeyedRandom random = seeded(9);
    for (Life& life : lives) {
        life.key = random.coin(0.005) ? kSurvivor : static_cast<Key>(std::pow(3'000, random.uniform()));
        if (life.key == kSurvivor) life.end = 200'000;
    }
    return lives;
}

TEST(CountMin, FrequenciesKeepTheirBoundsWithEitherCell) {
    const Lives lives = skewedLives();
    for (const bool relative : {true, false}) {
        const auto sketch = fedSketch(relative ? "count-min:eps=0.01,cell-eps=0.084"
                                               : "count-min:eps=0.01,cells=kll,cell-eps=0.06",
                                      {.seed = 1}, lives);
        for (const Moment at : {59'999, 70'000, 85'000, 95'000}) {
            const Evidence evidence = sketch->evidence(at);
            const double active =
                std::count_if(lives.begin(), lives.end(), [&](const Life& life) { return life.end > at; });
            for (const auto& [key, truth] : frequenciesAt(lives, at)) {
                const Figure frequency = evidence.frequency(key);
                ASSERT_GE(frequency.value, relative ? 0.94 * truth : truth - 0.08 * lives.size());
                ASSERT_LE(frequency.value, relative ? 1.06 * (truth + 0.01 * active)
                                                    : truth + 0.01 * active + 0.08 * lives.size());
                ASSERT_TRUE(frequency.truth.lo <= truth && truth <= frequency.truth.hi) << key;
            }
        }
    }
}

TEST(CountMin, FindsEveryHeavyKeyEvenOneThatOnlyOutlivesTheOthers) {
    const Lives lives = skewedLives();
    const auto sketch = fedSketch("count-min:eps=0.01", {.seed = 2}, lives);
    for (const Moment at : {59'999, 80'000, 95'000}) {
        const Evidence evidence = sketch->evidence(at);
        std::set<Key> listed;
        for (const Pick& pick : evidence.sample->picks)
            if (evidence.frequency(pick.subject).value >=
                (0.05 - evidence.frequencySlack) * evidence.count.value)
                listed.insert(pick.subject);
        const double active =
            std::count_if(lives.begin(), lives.end(), [&](const Life& life) { return life.end > at; });
        for (const auto& [key, truth] : frequenciesAt(lives, at))
            EXPECT_TRUE(listed.contains(key) ? truth >= 0.025 * active : truth < 0.05 * active) << key;
        if (at != 80'000) {
            EXPECT_EQ(listed.contains(kSurvivor), at == 95'000);
        }
    }
}

TEST(CountMin, RingsTheAskedKeyAndOpensThePickedCell) {
    const auto sketch =
        fedSketch("count-min", {.sketch = {.askedKey = 7}}, {{0, 9, 1, 7}, {0, 9, 1, 7}, {1, 9, 1, 8}});
    const Scene scene = sketch->describe({});
    const Grid& grid = std::get<Grid>(scene.panels[0]);
    ASSERT_EQ(grid.ringed.size(), 5U);
    for (const auto& [cell, emphasis] : grid.ringed) EXPECT_EQ(grid.values[cell], 2);
    EXPECT_THAT(std::get<Strips>(sketch->describe({137}).panels[1]).title, HasSubstr("Row 2, cell 2"));
    EXPECT_EQ(sketch->describe({1e9}), scene);
}

TEST(ExpiringCounts, TaxisUnderWayAreWithinTheStatedError) {
    const auto path = realFile("nyc_taxis_2019_03.csv");
    if (!path) GTEST_SKIP() << "the taxi trips are absent";
    // So few trips of this sample overlap that only a day's window makes the counters compact.
    for (const Forgetting& forgetting :
         std::vector<Forgetting>{ExpiryColumn{"dropoff"}, Window{{86'400, Clock::Time}}}) {
        const PlanPtr plan = planOf(
            readTable(*path), {.roles = {.time = "pickup"},
                               .forgetting = forgetting,
                               .algorithms = {{"expiring-count", {{"eps", 0.05}}}, {"relative-count"}}});
        Replay replay(plan, 0);
        double busiest = 0;
        for (Step step = 1; step <= plan->data->size(); step += 7) {
            replay.seek(step);
            const double truth = plan->stream.activeItems(step).size();
            busiest = std::max(busiest, truth);
            ASSERT_NEAR(replay.result(0).now.value, truth, 0.05 * step);
            ASSERT_NEAR(replay.result(1).now.value, truth, truth <= 30 ? 0 : 0.1 * truth);
        }
        EXPECT_GE(busiest, 8);
    }
}

class EveryExpiringSketch : public ::testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Expiring, EveryExpiringSketch,
                         ::testing::Values("expiring-sample", "expiring-sample:batched=true",
                                           "expiring-sample:replace=true", "weighted-sample",
                                           "consistent-count", "expiring-count", "relative-count",
                                           "count-min", "count-min:cells=kll"));

TEST_P(EveryExpiringSketch, IsEmptyBeforeTheFirstItemAndAfterTheLastEnd) {
    const auto sketch = sketchOf(GetParam(), {.k = 5});
    EXPECT_EQ(sketch->evidence(0).count, Figure());
    feed(*sketch, Lives(3'000, {4, 10}));
    EXPECT_GT(sketch->evidence(9).count.value, 0);
    EXPECT_EQ(sketch->evidence(10).count, Figure());
    sketch->advance(10);
    EXPECT_TRUE(sketch->answer().items.empty());
    EXPECT_TRUE(sketch->footprint().items.empty());
    EXPECT_FALSE(sketch->describe({}).panels.empty());
}

TEST_P(EveryExpiringSketch, RefusesThePast) {
    EXPECT_THAT(messageOf<UsageError>([&] {
                    fedSketch(GetParam(), {}, {{4, 10}})->evidence(3);
                }),
                HasSubstr("past"));
}

TEST_P(EveryExpiringSketch, QueriesChangeNothingAndACopyGoesOnAlike) {
    const Lives lives = consistentLives(2'000, 400);
    const Problem problem{.k = 5, .seed = 6, .sketch = {.ahead = 30}};
    const auto asked = sketchOf(GetParam(), problem);
    for (std::size_t item = 0; item < lives.size(); item += 50) {
        feed(*asked, lives, item, item + 50);
        EXPECT_FALSE(asked->describe({}).note.empty());
        EXPECT_THAT(asked->evidence(lives[item + 49].arrival + 100).items(),
                    ::testing::IsSubsetOf(asked->footprint().items));
    }
    const auto half = sketchOf(GetParam(), problem);
    feed(*half, lives, 0, 1'000);
    const auto copy = half->clone();
    feed(dynamic_cast<Sketch&>(*copy), lives, 1'000);
    EXPECT_TRUE(copy->describe({}) == asked->describe({}));
}

} // namespace
} // namespace riffle::testing::expiring
