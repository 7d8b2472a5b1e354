#include "core/replay/explain/uniformity.h"
#include "tests/support/expiring_trials.h"

#include <gmock/gmock.h>

namespace riffle::testing::expiring {
namespace {

/// A burst at one moment, tied ends, ends out of order, one item long gone and one that never ends.
const Lives kMixedLives{{0, 30, 1},       {0, 2, 50}, {0, 12, 0.25}, {1, 20, 10}, {1, 20, 2},
                        {1, kNever, 0.5}, {5, 9, 4},  {5, 25, 3},    {5, 12, 1}};

std::vector<ItemId> mixedActiveAt(Moment at) {
    std::vector<ItemId> active;
    for (ItemId item = 0; item < kMixedLives.size(); ++item)
        if (kMixedLives[item].end > at) active.push_back(item);
    return active;
}

/// Of the hypothesis that each sample has that chance. There are so many possible ones, and all must have
/// come up.
double fitOf(const std::map<std::vector<ItemId>, double>& times, std::size_t possible, double runs,
             const std::function<double(const std::vector<ItemId>&)>& chanceOf) {
    EXPECT_EQ(times.size(), possible);
    double statistic = 0;
    for (const auto& [sample, seen] : times)
        statistic += std::pow(seen - runs * chanceOf(sample), 2) / (runs * chanceOf(sample));
    return possible > 1 ? chiSquareTail(statistic, possible - 1.0) : 1;
}

TEST(ExpiringSample, ThinningEqualsBruteForce) {
    for (const std::size_t k : {1, 2, 3, 5, 20})
        for (std::uint64_t seed = 0; seed < 6; ++seed)
            EXPECT_EQ(thinningFault(raggedLives(700, seed), k, seed), "") << "k = " << k;
    for (const Pattern pattern : kPatterns)
        for (const std::size_t k : {1, 4}) EXPECT_EQ(thinningFault(livesOf(pattern, 200, 30, 1), k, 1), "");
}

TEST(ExpiringSample, EverySubsetIsEquallyLikelyNowAndLater) {
    constexpr std::size_t runs = 50'000;
    const std::vector<Moment> moments{5, 9, 12, 20};
    for (const std::size_t k : {1, 2, 3, 5}) {
        const auto times = samplesOverSeeds(k % 2 == 0 ? "expiring-sample:batched=true" : "expiring-sample",
                                            k, kMixedLives, moments, runs);
        for (std::size_t moment = 0; moment < moments.size(); ++moment) {
            const std::vector<ItemId> active = mixedActiveAt(moments[moment]);
            std::size_t subsets = 1;
            for (std::size_t taken = 0; taken < std::min(k, active.size()); ++taken)
                subsets = subsets * (active.size() - taken) / (taken + 1);
            for (const auto& [sample, seen] : times[moment])
                ASSERT_TRUE(std::includes(active.begin(), active.end(), sample.begin(), sample.end()));
            EXPECT_GT(fitOf(times[moment], subsets, runs, [&](const auto&) { return 1.0 / subsets; }), 1e-6)
                << "k = " << k;
        }
    }
}

TEST(ExpiringSample, DrawsWithReplacementAreIndependentAndInProportionToWeight) {
    constexpr std::size_t runs = 100'000;
    const std::vector<Moment> moments{5, 9, 12, 20, 25, 30};
    for (const bool weighs : {false, true}) {
        const auto times = samplesOverSeeds(weighs ? "weighted-sample" : "expiring-sample:replace=true", 2,
                                            kMixedLives, moments, runs);
        const auto weightOf = [&](ItemId item) { return weighs ? kMixedLives[item].weight : 1; };
        for (std::size_t moment = 0; moment < moments.size(); ++moment) {
            const std::vector<ItemId> active = mixedActiveAt(moments[moment]);
            double total = 0;
            for (const ItemId item : active) total += weightOf(item);
            const auto chanceOf = [&](const std::vector<ItemId>& pair) {
                return weightOf(pair[0]) * weightOf(pair[1]) / (total * total);
            };
            EXPECT_GT(fitOf(times[moment], active.size() * active.size(), runs, chanceOf), 1e-6)
                << moments[moment];
        }
    }
}

TEST(ExpiringSample, HoldsAsManyAsTheFormulaSays) {
    const Lives lives = livesOf(Pattern::Decreasing, 10'000, 0, 1);
    for (const auto& [k, mean] : {std::pair(1U, 9.79), std::pair(10U, 78.59), std::pair(100U, 560.0)}) {
        const Tally size = overSeeds("expiring-sample", {.k = k}, lives, 100,
                                     [](const Sketch& sketch) { return sketch.entries(); });
        EXPECT_NEAR(size.mean(), mean, 4 * size.standardError());
    }
}

TEST(ExpiringSample, StaysWithinItsBoundAtEveryStep) {
    for (const Pattern pattern : kPatterns) {
        Lives lives = livesOf(pattern, 30'000, 10'000, 2);
        for (std::size_t item = 0; item < lives.size(); ++item) lives[item].weight = 1.0 + item % 7;
        for (const char* choice : {"expiring-sample", "expiring-sample:batched=true",
                                   "expiring-sample:replace=true", "weighted-sample"}) {
            const auto sketch = sketchOf(choice, {.k = 20, .seed = 3});
            EXPECT_LE(fullestShare(*sketch, lives), 1) << choice;
            EXPECT_LT(*sketch->entryBound({30'000, 30'000}), 600) << choice;
        }
    }
}

TEST(ExpiringSample, CountAndTotalWeightAreUnbiasedAndTheirBracketsHold) {
    constexpr std::size_t k = 50;
    Lives lives = livesOf(Pattern::Uniform, 1'000, 800, 4);
    for (std::size_t item = 0; item < lives.size(); ++item) lives[item].weight = 0.25 * (1 + item % 40);
    for (const std::string choice :
         {"expiring-sample:batched=true", "expiring-sample:replace=true", "weighted-sample"}) {
        double truth = 0;
        for (const Life& life : lives)
            truth += life.end <= 1'100 ? 0 : choice == "weighted-sample" ? life.weight : 1;
        int missed = 0;
        const Tally ratio = overSeeds(choice, {.k = k}, lives, 400, [&](const Sketch& sketch) {
            const Figure count = sketch.evidence(1'100).count;
            missed += truth < count.truth.lo || truth > count.truth.hi ? 1 : 0;
            return count.value / truth;
        });
        EXPECT_NEAR(ratio.mean(), 1, 4 * ratio.standardError()) << choice;
        EXPECT_NEAR(ratio.deviation(), 1 / std::sqrt(k - 2), 0.025) << choice;
        EXPECT_LE(missed, 12) << choice; // 1% of 400, and four standard deviations
    }
}

TEST(ExpiringSample, TermsEstimateTheSecondMomentWithoutBias) {
    Lives lives = livesOf(Pattern::Fixed, 150, 60, 1);
    for (std::size_t item = 0; item < lives.size(); ++item) lives[item].key = item * item % 11;
    double truth = 0;
    for (const auto& [key, frequency] : frequenciesAt(lives, 149)) truth += frequency * frequency;
    const auto estimate = [](const Sketch& sketch) {
        const Evidence evidence = sketch.evidence(149);
        double sum = 0;
        for (const Sample::Term& term : evidence.sample->terms)
            sum += term.weight * (2.0 * term.pick.seen - 1);
        return sum;
    };
    Problem problem{.k = 8, .sketch = {PickTracker(PickTracker::Kind::Repeats, 0, 0)}};
    for (const char* choice :
         {"expiring-sample", "expiring-sample:batched=true", "expiring-sample:replace=true"}) {
        const Tally tally = overSeeds(choice, problem, lives, 4'000, estimate);
        EXPECT_NEAR(tally.mean(), truth, 4 * tally.standardError()) << choice;
    }
    problem.k = 60;
    EXPECT_EQ(estimate(*fedSketch("expiring-sample", problem, lives)), truth);
}

TEST(ExpiringSample, HoldsAllAndCountsExactlyWhenAtMostKAreActive) {
    for (const std::size_t k : {8, 9, 100}) {
        const Evidence evidence = fedSketch("expiring-sample", {.k = k}, kMixedLives)->evidence(5);
        EXPECT_THAT(evidence.items(), ::testing::UnorderedElementsAreArray(mixedActiveAt(5)));
        EXPECT_TRUE(evidence.sample->complete);
        EXPECT_EQ(evidence.count, (Figure{8, {8, 8}}));
    }
}

TEST(WeightedSample, SkipsZeroWeights) {
    const auto sketch = fedSketch("weighted-sample", {.k = 30}, {{0, 50, 0}, {1, 10, 1e-9}, {2, 60, 0}});
    EXPECT_EQ(sketch->answer().items, std::vector<ItemId>{1});
    EXPECT_TRUE(sketch->evidence(10).items().empty());
    EXPECT_THAT(sketch->describe({}).note, ::testing::HasSubstr("weighs nothing"));
}

TEST(WeightedSample, RefusesANegativeWeight) {
    const auto message = messageOf<std::exception>(
        [] { planOf("x,w\n1,2\n2,-3\n", {.roles = {.weight = "w"}, .algorithms = {{"weighted-sample"}}}); });
    EXPECT_THAT(message, ::testing::AllOf(::testing::HasSubstr("weight"), ::testing::HasSubstr("-3")));
}

} // namespace
} // namespace riffle::testing::expiring
