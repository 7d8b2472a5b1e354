#include "core/algorithms/sampling/biased_reservoir.h"
#include "core/algorithms/sampling/reservoir.h"
#include "core/base/errors.h"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

namespace riffle::testing {
namespace {

std::vector<ItemId> sampleOf(Algorithm&& sampler, ItemId items) {
    for (ItemId id = 0; id < items; ++id) sampler.observe({.id = id, .arrival = id + 1.0});
    return sampler.answer().items;
}

TEST(Reservoir, HoldsEveryOrderedTripleAlike) {
    constexpr int runs = 60'000;
    constexpr double triples = 6 * 5 * 4;
    std::map<std::vector<ItemId>, int> seen;
    for (std::uint64_t seed = 0; seed < runs; ++seed) ++seen[sampleOf(Reservoir({.k = 3, .seed = seed}), 6)];
    ASSERT_EQ(seen.size(), triples);
    double chiSquare = 0;
    for (const auto& [triple, times] : seen)
        chiSquare += std::pow(times - runs / triples, 2) / (runs / triples);
    EXPECT_LT(chiSquare, 207); // p = 1e-6 at 119 degrees of freedom
}

TEST(BiasedReservoir, HoldsEachAgeWithItsStatedChance) {
    constexpr int runs = 40'000;
    for (const double lambda : {0.1, 0.04}) {
        std::array<int, 40> timesHeld{};
        for (std::uint64_t seed = 0; seed < runs; ++seed)
            for (const ItemId item : sampleOf(BiasedReservoir({.k = 10, .seed = seed}, {lambda}), 40))
                ++timesHeld[39 - item];
        for (std::size_t age = 0; age < timesHeld.size(); ++age) {
            const double chance = 10 * lambda * std::pow(1 - lambda, age);
            EXPECT_NEAR(timesHeld[age], runs * chance,
                        5 * std::sqrt(runs * chance * (1 - chance))); // five deviations
        }
    }
}

TEST(BiasedReservoir, FillsSoonerInItsFastVariant) {
    const auto meanSize = [](bool fast) {
        double sum = 0;
        for (std::uint64_t seed = 0; seed < 4'000; ++seed)
            sum += sampleOf(BiasedReservoir({.k = 20, .seed = seed}, {0.005, fast}), 300).size();
        return sum / 4'000;
    };
    EXPECT_NEAR(meanSize(false), 20 * (1 - std::pow(0.995, 300)), 0.15); // five deviations of the mean
    EXPECT_GT(meanSize(true), 18.5);
    EXPECT_THROW(BiasedReservoir({.k = 20}, {0.06}), UsageError);
}

} // namespace
} // namespace riffle::testing
