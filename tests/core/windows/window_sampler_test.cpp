#include "core/algorithms/windows/step_sampler.h"
#include "core/base/errors.h"
#include "tests/support/fixtures.h"
#include "tests/support/window_trials.h"

#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::IsSubsetOf;

const std::vector<std::string> kTimeSamplers{"window-sample", "window-sample:replace=true",
                                             "priority-sample"};
const std::vector<std::string> kUniformItemSamplers{"window-sample",
                                                    "window-sample:replace=true",
                                                    "window-sample:buckets=true",
                                                    "window-sample:replace=true,buckets=true",
                                                    "chain-sample",
                                                    "priority-sample"};

double paperBucketBound(Step active) {
    return active == 0 ? 0 : 2 * std::floor(std::log2(active)) + 2;
}

std::unique_ptr<Sketch> samplerAfter(const std::string& name, const WindowSchedule& schedule, std::size_t k) {
    auto sampler = samplerNamed(name)(windowProblem(schedule, k));
    for (const WindowEvent& event : eventsOf(schedule)) applyEvent(event, *sampler);
    return sampler;
}

std::vector<ItemId> itemsPinnedIn(const Scene& scene) {
    std::vector<ItemId> items;
    for (const Layer& layer : scene.layers)
        if (const auto* marks = std::get_if<Marks>(&layer))
            items.insert(items.end(), marks->items.begin(), marks->items.end());
    for (const Panel& panel : scene.panels)
        if (const auto* strips = std::get_if<Strips>(&panel))
            for (const Strips::Row& row : strips->rows)
                for (const Strips::Pin& pin : row.pins)
                    if (pin.item) items.push_back(*pin.item);
    return items;
}

TEST(WindowMemory, BucketsFollowTheCoveringDecomposition) {
    EXPECT_EQ(firstWrongDecomposition(100'000), 0U);
}

TEST(WindowMemory, BucketsReachTheirBoundAndNeverPassIt) {
    const MemoryVerdict verdict =
        testMemory(samplerNamed("window-sample:replace=true"), randomBursts(300, 100'000, 1), 2,
                   [](Step active) { return 2 * 2 * paperBucketBound(active); });
    EXPECT_EQ(verdict.fault, "");
    EXPECT_TRUE(verdict.boundReached);
}

TEST(WindowMemory, StaggeredRowsNeverPassTheirBound) {
    for (const WindowSchedule& schedule : {burstyWindow(4), randomBursts(300, 50'000, 2)})
        EXPECT_EQ(testMemory(samplerNamed("window-sample"), schedule, 5,
                             [](Step active) {
                                 return std::min<Step>(5, active) + 5 * 2 * paperBucketBound(active);
                             })
                      .fault,
                  "");
}

TEST(WindowMemory, BlocksHoldTwoItemsAPickAndAStep) {
    for (const auto& [name, most] :
         {std::pair("window-sample", 14), {"window-sample:replace=true", 14}, {"step-sample", 42}}) {
        const MemoryVerdict verdict =
            testMemory(samplerNamed(name), itemWindow(500, 5'000), 7, [bound = most](Step) { return bound; });
        EXPECT_EQ(verdict.fault, "") << name;
        EXPECT_TRUE(verdict.boundReached) << name;
        EXPECT_EQ(verdict.meanBracketWidth, 0) << name;
    }
}

TEST(WindowMemory, ChainsAndStaircasesAreShortOnAverage) {
    // e - 1 links, and the 1,000th harmonic number; 4,000 windows in all leave an error near 0.02.
    const WindowSchedule schedule = itemWindow(1'000, 200'000);
    EXPECT_NEAR(testMemory(samplerNamed("chain-sample"), schedule, 20).meanEntries / 20, 1.72, 0.1);
    EXPECT_NEAR(testMemory(samplerNamed("priority-sample"), schedule, 20).meanEntries / 20, 7.49, 0.1);
}

TEST(WindowCount, IsSurelyBracketedAndNarrowsWithTheSampleSize) {
    for (const std::string& name : kTimeSamplers) {
        const WindowSchedule schedule = randomBursts(300, 3'000, 3);
        const MemoryVerdict few = testMemory(samplerNamed(name), schedule, 1);
        const MemoryVerdict many = testMemory(samplerNamed(name), schedule, 50);
        EXPECT_EQ(few.fault + many.fault + testMemory(samplerNamed(name), burstyWindow(4), 3).fault, "")
            << name;
        EXPECT_LT(many.meanBracketWidth, few.meanBracketWidth / 3) << name;
    }
}

void expectUnbiasedTotals(const std::string& name, const WindowSchedule& schedule, std::size_t k,
                          std::size_t runs) {
    for (const PickTracker::Kind tracker : {PickTracker::Kind::Repeats, PickTracker::Kind::Triangle}) {
        for (const TotalVerdict& verdict : testTotals(samplerNamed(name), schedule, k, tracker, runs)) {
            SCOPED_TRACE(name + ", k " + std::to_string(k) + ", total " +
                         std::to_string(static_cast<int>(verdict.total)));
            EXPECT_GT(verdict.exact, 10);
            EXPECT_NEAR(verdict.mean, verdict.exact, 4 * verdict.standardError + 1e-6);
            // A variance from n runs is off by about sqrt(2/n), at most 6% here.
            if (k > 1 && verdict.standardError > 1e-6) {
                EXPECT_GT(verdict.claimedVarianceShare, 0.75);
            }
        }
    }
}

class WindowTotalsByItems : public ::testing::TestWithParam<std::string> {};

TEST_P(WindowTotalsByItems, AreUnbiased) {
    expectUnbiasedTotals(GetParam(), itemWindow(70, 170), 10, 2'000);
}

INSTANTIATE_TEST_SUITE_P(Samplers, WindowTotalsByItems, ::testing::ValuesIn(kUniformItemSamplers));

class WindowTotalsByTime : public ::testing::TestWithParam<std::string> {};

TEST_P(WindowTotalsByTime, AreUnbiased) {
    const WindowSchedule schedule{Clock::Time, 6, {30, 1, 45, 0, 20, 9, 0, 33, 5, 0}};
    expectUnbiasedTotals(GetParam(), schedule, 1, 4'000);
    expectUnbiasedTotals(GetParam(), schedule, 10, 2'000);
}

INSTANTIATE_TEST_SUITE_P(Samplers, WindowTotalsByTime, ::testing::ValuesIn(kTimeSamplers));

class WindowTotalsByLanes : public ::testing::TestWithParam<std::size_t> {};

TEST_P(WindowTotalsByLanes, AreUnbiasedWhereRowsShareLanesOrHoldAll67Items) {
    expectUnbiasedTotals("window-sample", {Clock::Time, 3, {20, 25, 20, 22}}, GetParam(), 600);
}

INSTANTIATE_TEST_SUITE_P(Sizes, WindowTotalsByLanes, ::testing::Values(45, 67, 200));

TEST(WindowTotals, AreUnbiasedFromAReservoirWhileNothingExpires) {
    expectUnbiasedTotals("reservoir", itemWindow(100, 70), 10, 2'000);
}

TEST(WindowSamplers, AnswerNothingBeforeTheFirstItemAndOnceTheWindowEmpties) {
    for (const std::string& name : kTimeSamplers) {
        for (const std::vector<Step>& arrivals : {std::vector<Step>{}, {0}, {40, 0, 0}}) {
            const auto sampler = samplerAfter(name, {Clock::Time, 2, arrivals}, 3);
            EXPECT_TRUE(sampler->answer().items.empty()) << name;
            EXPECT_EQ(sampler->evidence(9).count, Figure()) << name;
            EXPECT_EQ(sampler->entries(), 0U) << name;
        }
    }
    for (const char* name : {"window-sample", "window-sample:replace=true", "chain-sample", "step-sample"})
        EXPECT_TRUE(samplerAfter(name, itemWindow(5, 0), 3)->answer().items.empty()) << name;
}

TEST(WindowSamplers, ReturnAllOfFewerThanKItemsHoweverLongTheWindow) {
    for (const WindowSchedule& schedule : {itemWindow(1e30, 4), WindowSchedule{Clock::Time, 1e-9, {4}}}) {
        const Evidence evidence =
            samplerAfter("window-sample", schedule, 100'000)->evidence(eventsOf(schedule).back().now);
        EXPECT_THAT(evidence.items(), ::testing::UnorderedElementsAre(0, 1, 2, 3));
        EXPECT_TRUE(evidence.sample->complete);
        EXPECT_EQ(evidence.count, (Figure{4, {4, 4}}));
    }
}

TEST(WindowSamplers, LookAheadAsIfTheyHadWaitedAndChangeNothing) {
    for (const std::string& name : kTimeSamplers) {
        const auto sampler = samplerAfter(name, {Clock::Time, 5, {9, 30, 4, 12, 3}}, 4);
        const auto waited = samplerAfter(name, {Clock::Time, 5, {9, 30, 4, 12, 3, 0, 0}}, 4);
        const Scene before = sampler->describe({});
        EXPECT_EQ(sampler->evidence(6).sample->picks, waited->evidence(6).sample->picks) << name;
        EXPECT_EQ(sampler->evidence(6).count, waited->evidence(6).count) << name;
        EXPECT_TRUE(sampler->evidence(kNever).items().empty()) << name;
        EXPECT_TRUE(sampler->describe({}) == before) << name;
        EXPECT_THAT(messageOf<UsageError>([&] { sampler->evidence(3); }), HasSubstr("past")) << name;
    }
}

TEST(WindowSamplers, KeepAWindowOfItemsStillWithoutArrivals) {
    for (const std::string& name : kUniformItemSamplers) {
        const auto sampler = samplerAfter(name, itemWindow(10, 25), 3);
        const std::vector<ItemId> sample = sampler->answer().items;
        EXPECT_EQ(sampler->evidence(1'000).items(), sample) << name;
        sampler->advance(1'000);
        EXPECT_EQ(sampler->answer().items, sample) << name;
    }
}

TEST(WindowSamplers, AlwaysHaveASceneAndNameOnlyWhatTheyHold) {
    std::vector<std::pair<std::string, WindowSchedule>> cases;
    cases.reserve(kTimeSamplers.size());
    for (const std::string& name : kTimeSamplers) cases.emplace_back(name, burstyWindow(4));
    for (const double n : {1, 2, 9}) {
        for (const std::string& name : kUniformItemSamplers) cases.emplace_back(name, itemWindow(n, 30));
        for (const char* name : {"step-sample:steps=8", "reservoir"})
            cases.emplace_back(name, itemWindow(n, 30));
    }
    for (const auto& [name, schedule] : cases) {
        for (const std::size_t k : {1, 3, 50}) {
            Problem problem = windowProblem(schedule, k);
            problem.sketch.ahead = k == 3 ? 1.5 : 0;
            const auto sampler = samplerNamed(name)(problem);
            for (const WindowEvent& event : eventsOf(schedule)) {
                applyEvent(event, *sampler);
                if (event.end == 0) continue;
                const Scene scene = sampler->describe({});
                const std::vector<ItemId> held = sampler->footprint().items;
                ASSERT_FALSE(scene.panels.empty() || scene.note.empty()) << name;
                ASSERT_THAT(sampler->answer().items, IsSubsetOf(held)) << name;
                for (const ItemId item : itemsPinnedIn(scene))
                    ASSERT_TRUE(std::binary_search(held.begin(), held.end(), item)) << name;
            }
        }
    }
}

TEST(WindowSamplers, RefuseWhatTheyCannotSampleAndSayWhy) {
    const auto refusal = [](const Forgetting& forgetting, const std::string& name) {
        return messageOf<UsageError>(
            [&] { raceOf(smallExperiment(&kLogDet, forgetting, 3, 1), 30, {name}); });
    };
    for (const char* name : {"window-sample", "priority-sample", "chain-sample", "step-sample"}) {
        EXPECT_THAT(refusal(Decay{0.9}, name), HasSubstr("--window")) << name;
        EXPECT_EQ(refusal(Window{{10}}, name), "") << name;
    }
    for (const char* name : {"chain-sample", "step-sample"})
        EXPECT_THAT(refusal(Window{{10, Clock::Time}}, name), HasSubstr("as a number of items")) << name;
    EXPECT_THROW(StepSampler(windowProblem(itemWindow(9, 0), 1), {{3, 1}, {9, 2}}), UsageError);
}

} // namespace
} // namespace riffle::testing
