#include "core/data/generators.h"
#include "core/replay/explain/uniformity.h"
#include "core/replay/report.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

UniformityTrial trialOf(const std::string& algorithm, std::size_t k, std::size_t runs,
                        std::uint64_t seed = 1) {
    UniformityTrial trial(raceOf(smallExperiment(&kLogDet, Window{{40}}, k, seed), 110, {algorithm}), 0, 110);
    while (trial.runs() < runs) trial.runAnother();
    return trial;
}

TEST(Uniformity, TheTailMatchesItsClosedForms) {
    for (const double x : {0.1, 3.0, 40.0}) {
        EXPECT_NEAR(chiSquareTail(x, 2) / std::exp(-x / 2), 1, 1e-10);
        EXPECT_NEAR(chiSquareTail(x, 1) / std::erfc(std::sqrt(x / 2)), 1, 1e-10);
    }
}

TEST(Uniformity, PValuesOfAUniformSamplerAreThemselvesUniform) {
    // Half the window at once: without the allowance for crowding, nearly all would be near 1.
    for (const char* algorithm : {"window-sample", "window-sample:replace=true"}) {
        double sum = 0;
        for (std::uint64_t seed = 0; seed < 60; ++seed)
            sum += trialOf(algorithm, 20, 25, seed).pValue().value();
        EXPECT_NEAR(sum / 60, 0.5, 0.15) << algorithm; // four standard errors
    }
}

TEST(Uniformity, ShowsABiasAndStalePicks) {
    const UniformityTrial biased = trialOf("step-sample", 5, 400);
    EXPECT_GT(biased.picks().front(), 1.5 * biased.picks().back());
    EXPECT_THAT(biased.describe().note, HasSubstr("biased as promised"));
    EXPECT_NEAR(trialOf("reservoir", 5, 400).expiredPicks(), 2'000 * 70 / 110.0, 110); // five deviations
    EXPECT_EQ(trialOf("window-sample", 40, 10).pValue(), std::nullopt);
}

TEST(LookingAhead, CountsWhatWillBeLeftAndRefusesThePast) {
    Experiment experiment{.forgetting = GeneratedLifetimes{LifeShape::Uniform, {100}},
                          .k = 1'000,
                          .algorithms = {{"expiring-sample"}},
                          .estimate = AlgorithmChoice{"count"},
                          .ahead = {60}};
    const PlanPtr plan = planOf(driftingClusters(500, 1), experiment);
    double left = 0;
    for (ItemId item = 0; item < 400; ++item) left += plan->stream.lastDeath(item) > 460 ? 1 : 0;
    const Report report = runTo(plan, 400);
    EXPECT_EQ(report.results[0].now.value, left);
    EXPECT_EQ(report.baseline(estimateQuestion())->now.value, left);
    EXPECT_GT(report.results[0].now.active, left);

    const auto refusal = [&] {
        return messageOf<UsageError>([&] { planOf(driftingClusters(50, 1), experiment); });
    };
    experiment.ahead = {-1};
    EXPECT_THAT(refusal(), HasSubstr("cannot answer for the past"));
    experiment.ahead = {5};
    experiment.forgetting = Window{{10}};
    EXPECT_THAT(refusal(), HasSubstr("nothing expires unless more items arrive"));
    experiment.ahead = {};
    experiment.algorithms = {{"expiring-count"}};
    experiment.estimate = {"quantile"};
    EXPECT_THAT(refusal(), HasSubstr("It can give: count"));
}

TEST(ItemAttributes, ANegativeWeightIsNamedByItsPlace) {
    EXPECT_THAT(messageOf<DataError>([] {
                    planOf("x,w\n1,2\n2,-3\n", {.roles = {.features = {{"x"}}, .weight = "w"},
                                                .algorithms = {{"weighted-sample"}}});
                }),
                HasSubstr("row 2, column \"w\": a weight is a number, zero or more"));
}

} // namespace
} // namespace riffle::testing
