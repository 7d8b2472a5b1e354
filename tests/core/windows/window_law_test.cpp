#include "core/algorithms/windows/step_sampler.h"
#include "tests/support/window_trials.h"

#include <gtest/gtest.h>

namespace riffle::testing {
namespace {

constexpr std::size_t kLawRuns = 30'000;
constexpr double kLeastP = 1e-6;

void expectLaw(const LawVerdict& verdict, std::size_t leastTests) {
    EXPECT_EQ(verdict.fault, "");
    EXPECT_GE(verdict.tests, leastTests);
    EXPECT_GT(verdict.leastP, kLeastP);
}

void expectUniform(const std::string& sampler, const WindowSchedule& schedule, std::size_t k,
                   std::size_t leastTests) {
    SCOPED_TRACE(sampler + ", window " + std::to_string(schedule.length) + ", k " + std::to_string(k));
    expectLaw(testLaw(samplerNamed(sampler), schedule, k, kLawRuns), leastTests);
}

TEST(WindowLaw, BlocksDrawEverySubsetAlike) {
    for (const auto& [n, k] : {std::pair(1, 1), {7, 1}, {6, 3}, {8, 2}, {5, 4}, {4, 4}, {3, 5}})
        expectUniform("window-sample", itemWindow(n, 3 * n + 2), k, k < n ? 3 * n + 2 - k : 0);
}

TEST(WindowLaw, BlocksDrawEveryPairAlikeWithReplacement) {
    for (const int n : {2, 7})
        expectUniform("window-sample:replace=true", itemWindow(n, 3 * n + 2), 2, 3 * n + 1);
}

TEST(WindowLaw, BucketsDrawEveryItemAlikeThroughBursts) {
    expectUniform("window-sample:replace=true", burstyWindow(5), 1, 90);
}

TEST(WindowLaw, BucketsDrawEveryPairAlikeThroughBursts) {
    expectUniform("window-sample:replace=true", burstyWindow(4), 2, 90);
}

TEST(WindowLaw, BucketsDrawEveryItemAlikeAsBurstsHalve) {
    expectUniform("window-sample:replace=true",
                  {Clock::Time, 8, {128, 64, 32, 16, 8, 4, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0}}, 1, 260);
}

TEST(WindowLaw, BucketsServeASteadyWindowOfItemsToo) {
    expectUniform("window-sample:replace=true,buckets=true", itemWindow(21, 70), 1, 69);
    expectUniform("window-sample:buckets=true", itemWindow(9, 30), 3, 27);
}

class StaggeredLaw : public ::testing::TestWithParam<std::size_t> {};

TEST_P(StaggeredLaw, DrawsEverySubsetAlikeThroughBursts) {
    expectUniform("window-sample", burstyWindow(GetParam() == 2 ? 5 : 4), GetParam(), 60);
}

INSTANTIATE_TEST_SUITE_P(Sizes, StaggeredLaw, ::testing::Values(2, 3, 4));

TEST(WindowLaw, ChainsDrawEveryPairAlike) {
    for (const int n : {1, 2, 3, 5, 10})
        expectUniform("chain-sample", itemWindow(n, 4 * n + 2), 2, n > 1 ? 4 * n + 1 : 0);
}

TEST(WindowLaw, PrioritiesDrawEveryPairAlike) {
    expectUniform("priority-sample", burstyWindow(5), 2, 90);
    expectUniform("priority-sample", itemWindow(6, 20), 2, 19);
}

TEST(WindowLaw, StepsDrawEachItemByItsWeight) {
    const SamplerMaker make = [](const Problem& problem) {
        return std::make_unique<StepSampler>(problem,
                                             std::vector<StepSampler::Level>{{3, 6}, {7, 3}, {12, 1}});
    };
    expectLaw(testLaw(make, itemWindow(12, 38), 2, kLawRuns,
                      [](Step age) { return age < 3   ? 6
                                            : age < 7 ? 3
                                                      : 1; }),
              37);
}

TEST(WindowLaw, StepsFromTheCatalogDrawAsTheyPromise) {
    const WindowSchedule schedule = itemWindow(12, 30);
    const SamplerMaker make = samplerNamed("step-sample:boost=3");
    const auto weight = [](Step age) { return age < 3 ? 9 : age < 6 ? 3 : age < 12 ? 1 : 0; };
    for (Step age = 0; age < 14; ++age)
        EXPECT_EQ(make(windowProblem(schedule, 1))->promisedShare({}, age), weight(age));
    expectLaw(testLaw(make, schedule, 1, kLawRuns, weight), 29);
}

TEST(WindowLaw, TheTestTellsABiasedSamplerFromAUniformOne) {
    EXPECT_LT(testLaw(samplerNamed("step-sample:steps=2"), itemWindow(12, 20), 1, 3'000).leastP, 1e-9);
    EXPECT_NE(testLaw(samplerNamed("reservoir"), itemWindow(12, 20), 1, 3'000).fault, "");
}

TEST(WindowLaw, WindowsThatDoNotOverlapGetIndependentSamples) {
    // Both windows take part of one block, and of one bucket.
    for (const char* sampler : {"window-sample", "window-sample:replace=true,buckets=true"})
        EXPECT_GT(jointLawP(samplerNamed(sampler), itemWindow(11, 40), 14, 25, kLawRuns), kLeastP) << sampler;

    const WindowSchedule bursts = burstyWindow(5);
    const std::vector<WindowEvent> events = eventsOf(bursts);
    const auto endOfTick = [&](Moment tick) {
        return std::count_if(events.begin(), events.end(),
                             [&](const WindowEvent& event) { return event.now <= tick; }) -
               1;
    };
    EXPECT_GT(
        jointLawP(samplerNamed("window-sample:replace=true"), bursts, endOfTick(21), endOfTick(26), kLawRuns),
        kLeastP);
    EXPECT_LT(jointLawP(samplerNamed("window-sample"), itemWindow(11, 40), 14, 16, kLawRuns), kLeastP);
}

} // namespace
} // namespace riffle::testing
