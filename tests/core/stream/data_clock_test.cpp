#include "core/data/generators.h"
#include "core/replay/replay.h"
#include "core/stream/data_clock.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

constexpr const char* kLullCsv = "time,end,x\n1,4,1\n2,3,2\n2,9,3\n100,107,4\n";

TEST(DataClock, RunsThroughArrivalsAndOnToTheLastEnd) {
    const Stream stream(datasetOf(kLullCsv), ExpiryColumn{"end"}, 1, 1);
    const DataClock clock(stream);
    EXPECT_EQ(clock.after(0, 5), Position(1));
    EXPECT_EQ(clock.after(1, 0.5), Position(1, 0.5));
    EXPECT_EQ(clock.after({1, 0.5}, 2), Position(3, 1.5));
    EXPECT_THAT(stream.activeItems({3, 1.5}), ::testing::ElementsAre(0, 2));
    EXPECT_EQ(clock.after(3, 1e6), clock.end());
    EXPECT_NEAR(clock.end().wait, 7, 1e-6);
    EXPECT_TRUE(stream.activeItems(clock.end()).empty());
    EXPECT_LT(withinStep(stream.data(), {1, 50}).wait, 1);
}

TEST(DataClock, KnowsHowLongNothingHappens) {
    const Stream expiring(datasetOf(kLullCsv), ExpiryColumn{"end"}, 1, 1);
    EXPECT_EQ(DataClock(expiring).quietTime({3, 2}), 5);
    EXPECT_EQ(DataClock(expiring).quietTime({3, 7}), 91);
    const Stream fading(datasetOf(kLullCsv), HalfLife{{1, Clock::Time}}, 1, 1);
    EXPECT_EQ(DataClock(fading).quietTime({3, 2}), 0);
    EXPECT_EQ(DataClock(fading).quietTime({3, 8}), 90);
}

TEST(DataClock, AWaitLeavesNoTraceOnTheReplay) {
    const PlanPtr plan = raceOf(smallExperiment(&kLogDet, LifetimeColumn{"life"}, 3, 1), 80,
                                {"k-center", "diameter", "pdcit+", "pdcit"});
    Replay waiting(plan);
    Replay direct(plan);
    std::size_t changedByWaiting = 0;
    while (!direct.atEnd()) {
        waiting.step();
        direct.step();
        const Position later = plan->reachable({waiting.position(), 2});
        const Frame frame = waiting.frame({}, later.wait);
        for (const AlgorithmResult& result : frame.results)
            for (const ItemId item : result.items)
                ASSERT_EQ(plan->stream.chance(item, plan->stream.now(later)), 1);
        changedByWaiting += frame.results[0].items != direct.result(0).items ? 1 : 0;
        ASSERT_TRUE(waiting.frame() == direct.frame());
    }
    EXPECT_GT(changedByWaiting, 5U);
}

TEST(GeneratedLifetimes, HaveTheirStatedShapes) {
    const auto data =
        std::make_shared<const Dataset>(std::make_shared<Table>(driftingClusters(20'000, 1)), RoleChoices{});
    const auto shareOver = [&](const char* text, double length) {
        const Stream stream(data, parseGeneratedLifetimes(text), 1, 1);
        double count = 0;
        for (ItemId item = 0; item < data->size(); ++item)
            count += stream.lastDeath(item) - stream.arrival(item) > length ? 1 : 0;
        return count / data->size();
    };
    constexpr double fiveDeviations = 0.018;
    EXPECT_EQ(shareOver("fixed:100", 99) - shareOver("fixed:100", 100), 1);
    EXPECT_NEAR(shareOver("uniform:100", 150), 0.25, fiveDeviations);
    EXPECT_NEAR(shareOver("exponential:100", 150), std::exp(-1.5), fiveDeviations);
    EXPECT_NEAR(shareOver("heavy-tailed:90", 120), 0.125, fiveDeviations);
    const Stream nested(data, parseGeneratedLifetimes("nested:100"), 1, 1);
    for (ItemId item = 1; item < 100; ++item) EXPECT_LT(nested.lastDeath(item), nested.lastDeath(item - 1));
    EXPECT_THAT(messageOf<UsageError>([] { parseGeneratedLifetimes("long:5"); }),
                ::testing::HasSubstr("fixed, uniform"));
}

} // namespace
} // namespace riffle::testing
