#include "core/stream/ageing.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

#include <set>

namespace riffle::testing {
namespace {

// Two other ways to decide whether a decaying item is alive, which drawing a lifetime must agree with.
/// Naive: a fresh coin at every step, so an item may come back to life.
bool aliveByFreshCoin(std::uint64_t seed, ItemId item, std::size_t sample, double rate, Step age) {
    return KeyedRandom(seed, Purpose::SurvivalCoin, item, std::uint64_t{age} << 32 | sample)
        .coin(std::pow(rate, age));
}

/// Incremental: one survival coin for each step of the item's age.
bool aliveBySurvivalCoins(std::uint64_t seed, ItemId item, std::size_t sample, double rate, Step age) {
    KeyedRandom random(seed, Purpose::SurvivalCoin, item, sample);
    for (Step step = 0; step < age; ++step)
        if (!random.coin(rate)) return false;
    return true;
}

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr const char* kDatedCsv = "start,end,days,p,x\n"
                                  "2020-01-01,2020-01-03,86400,0,1\n"
                                  "2020-01-02,,,1,2\n"
                                  "2020-01-02,2020-01-02,0,0.5,3\n"
                                  "2020-01-03,2020-01-09,5,0.1,4\n";

DatasetPtr ofFeatureX(const char* csv) {
    return datasetOf(csv, {.features = std::vector<std::string>{"x"}});
}

std::vector<double> lastChances(const Forgetting& forgetting) {
    const Stream stream(ofFeatureX(kDatedCsv), forgetting, 20, 1);
    std::vector<double> chances;
    for (ItemId item = 0; item < 4; ++item) chances.push_back(stream.chance(item, stream.now(4)));
    return chances;
}

auto near(double value) {
    return DoubleNear(value, 1e-12);
}

TEST(Stream, GivesEachModelsChances) {
    EXPECT_THAT(lastChances(NoForgetting{}), ElementsAre(1, 1, 1, 1));
    EXPECT_THAT(lastChances(Window{{2}}), ElementsAre(0, 0, 1, 1));
    EXPECT_THAT(lastChances(Window{parseDuration("2d")}), ElementsAre(0, 1, 1, 1));
    EXPECT_THAT(lastChances(Decay{0.5}), ElementsAre(near(0.125), near(0.25), near(0.5), 1));
    EXPECT_THAT(lastChances(Decay{0}), ElementsAre(0, 0, 0, 1));
    EXPECT_THAT(lastChances(Decay{1}), ElementsAre(1, 1, 1, 1));
    EXPECT_THAT(lastChances(HalfLife{parseDuration("24h")}),
                ElementsAre(near(0.25), near(0.5), near(0.5), 1));
    EXPECT_THAT(lastChances(DecayColumn{"p"}), ElementsAre(0, 1, near(0.5), 1));
    EXPECT_THAT(lastChances(ExpiryColumn{"end"}), ElementsAre(0, 1, 0, 1));
    EXPECT_THAT(lastChances(LifetimeColumn{"days"}), ElementsAre(0, 1, 0, 1));
}

TEST(Stream, CountsYearsAsYears) {
    const Stream stream(datasetOf("year,x\n1990,1\n2000,2\n"), HalfLife{parseDuration("10y")}, 1, 1);
    EXPECT_NEAR(stream.chance(0, stream.now(2)), 0.5, 1e-12);
}

TEST(Stream, RefusesWhatMakesNoSense) {
    const auto make = [](const char* csv, const Forgetting& forgetting) {
        return [=] { const Stream stream(ofFeatureX(csv), forgetting, 20, 1); };
    };
    EXPECT_THAT(messageOf<UsageError>(make("x\n1\n", Window{parseDuration("7d")})),
                HasSubstr("needs a time column"));
    EXPECT_THAT(messageOf<UsageError>(make("x\n1\n", Window{{0}})), HasSubstr("longer than zero"));
    EXPECT_THAT(messageOf<UsageError>(make("x\n1\n", Decay{1.5})), HasSubstr("from 0 to 1"));
    EXPECT_THAT(messageOf<UsageError>(make(kDatedCsv, ExpiryColumn{"days"})), HasSubstr("--lifetime"));
    EXPECT_THAT(messageOf<DataError>(make(kDatedCsv, DecayColumn{"x"})), HasSubstr("row 2, column \"x\""));
    EXPECT_THAT(messageOf<UsageError>([] { parseDuration("7 fortnights"); }), HasSubstr("not a length"));
    EXPECT_THAT(Stream(ofFeatureX(kDatedCsv), ExpiryColumn{"end"}, 1, 1).warnings(),
                ElementsAre(HasSubstr("row 3")));
}

TEST(Stream, DrawsLifetimesThatMatchTheChances) {
    constexpr std::size_t samples = 1'000;
    for (const Forgetting& forgetting : everyForgetting()) {
        const Stream stream(datasetOf(randomCsv(20, 3)), forgetting, samples, 5);
        for (ItemId id = 0; id < 20; ++id) {
            const HeldItem item = stream.held(id);
            const double chance = stream.chance(id, stream.now(20));
            const double share = double(item->maskAt(stream.now(20)).count()) / stream.samples();
            // Five standard deviations, and one draw for the chances that are too small for that rule.
            EXPECT_NEAR(share, chance, 5 * std::sqrt(chance * (1 - chance) / samples) + 1.0 / samples)
                << describe(forgetting);
            EXPECT_EQ(item->lastDeath(), stream.lastDeath(id));
            EXPECT_TRUE(id >= stream.firstLikely(20, 0.1) || chance <= 0.1);
        }
    }
}

TEST(Survival, TheThreeWaysOfSamplingAgreeInLaw) {
    // Two items of different rates and ages: the four joint outcomes must have the product law each way.
    using Way = bool (*)(std::uint64_t, ItemId, std::size_t, double, Step);
    const Way byLifetime = [](std::uint64_t seed, ItemId item, std::size_t sample, double rate, Step age) {
        return age < lifetimeFor(lifetimeDraw(seed, item, sample), std::log(rate), Clock::Items);
    };
    constexpr std::size_t samples = 40'000;
    for (const Way alive : {byLifetime, Way(aliveByFreshCoin), Way(aliveBySurvivalCoins)}) {
        for (const Step age : {1, 2, 5, 12}) {
            std::array<double, 4> seen{};
            for (std::size_t sample = 0; sample < samples; ++sample)
                ++seen[2 * int(alive(1, 0, sample, 0.9, age + 3)) + int(alive(1, 1, sample, 0.7, age))];
            const double a = std::pow(0.9, age + 3);
            const double b = std::pow(0.7, age);
            const std::array law{(1 - a) * (1 - b), (1 - a) * b, a * (1 - b), a * b};
            double chiSquare = 0;
            for (std::size_t i = 0; i < law.size(); ++i)
                chiSquare += std::pow(seen[i] - samples * law[i], 2) / (samples * law[i]);
            EXPECT_LT(chiSquare, 30.7) << age; // p = 1e-6 at three degrees of freedom
        }
        EXPECT_TRUE(alive(1, 0, 0, 0, 0));
        EXPECT_FALSE(alive(1, 0, 0, 0, 1));
        EXPECT_TRUE(alive(1, 0, 0, 1, 1'000));
    }
}

TEST(SampleMask, ActsAsASetBeyondOneWord) {
    KeyedRandom random = seeded(1);
    for (int round = 0; round < 100; ++round) {
        std::array<SampleMask, 2> masks;
        std::array<std::set<std::size_t>, 2> sets;
        for (const int side : {0, 1}) {
            const std::size_t range = 1 + random.below(200);
            for (auto left = random.below(60); left > 0; --left)
                masks[side].insert(*sets[side].insert(random.below(range)).first);
        }
        std::size_t shared = 0;
        for (std::size_t sample = 0; sample < 200; ++sample) {
            const bool a = sets[0].contains(sample);
            const bool b = sets[1].contains(sample);
            shared += a && b ? 1 : 0;
            ASSERT_EQ((masks[0] & masks[1]).contains(sample), a && b);
            ASSERT_EQ((masks[0] | masks[1]).contains(sample), a || b);
            ASSERT_EQ((masks[0] - masks[1]).contains(sample), a && !b);
        }
        ASSERT_EQ(masks[0].countShared(masks[1]), shared);
        ASSERT_EQ((masks[0] & masks[1]).empty(), shared == 0);
    }
}

} // namespace
} // namespace riffle::testing
