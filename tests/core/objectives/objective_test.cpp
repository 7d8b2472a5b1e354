#include "tests/support/fixtures.h"
#include "tests/support/reference.h"

#include <gmock/gmock.h>

#include <numeric>

namespace riffle::testing {
namespace {

double expectationOf(const Plan& plan, const Items& items, const std::vector<double>& chanceByItem) {
    std::vector<UncertainItem> uncertain;
    for (const ItemId item : items) uncertain.push_back({plan.stream.held(item), chanceByItem[item]});
    return plan.problem.objective->expected(uncertain, 1);
}

/// Each objective in each of its forms.
std::vector<Experiment> everyForm(const Forgetting& forgetting, std::uint64_t seed) {
    std::vector<Experiment> forms;
    for (const ObjectiveEntry* objective : everyObjective()) {
        Experiment experiment = smallExperiment(objective, forgetting, 3, seed);
        forms.push_back(experiment);
        experiment.tagWeights = TagWeights::Idf;
        experiment.similarity = Similarity::Cosine;
        forms.push_back(experiment);
        experiment.roles.features->clear();
        if (objective != &kCoverage) forms.push_back(experiment);
    }
    return forms;
}

TEST(Coverage, GivesThePapersExample) {
    const PlanPtr plan = planOf("tags\na;b\nb\nc;d\nd;e\n", {});
    const auto bestPair = [&](const std::vector<double>& chances) {
        std::pair<double, Items> best;
        forEachSubset(static_cast<Step>(chances.size()), 2, [&](const Items& items) {
            best = std::max(best, {expectationOf(*plan, items, chances), items});
        });
        return best;
    };
    EXPECT_THAT(bestPair({0.5, 0.8, 1}), ::testing::Pair(::testing::DoubleEq(3.0), Items{0, 2}));
    EXPECT_THAT(bestPair({0.1, 0.5, 0.8, 1}), ::testing::Pair(::testing::DoubleEq(2.8), Items{2, 3}));
}

TEST(LogDet, GivesTheDigitsValues) {
    const PlanPtr plan = digitsPlan(10);
    const SampleMask alive = SampleMask::all(1);
    const SetPtr one = plan->problem.emptySet()->with(plan->stream.held(0), alive);
    EXPECT_NEAR(one->value(), 0.34657359, 1e-8);
    EXPECT_NEAR(one->with(plan->stream.held(1), alive)->value(), 0.59990162, 1e-8);
}

TEST(Objectives, SampledValuesAndGainsEqualTheDefinition) {
    for (const std::size_t samples : {1, 7, 32, 33, 64, 65, 150}) {
        for (Experiment experiment : everyForm(Decay{0.9}, samples)) {
            experiment.samples = samples;
            const PlanPtr plan = planOf(randomCsv(14, samples), experiment);
            const Moment now = plan->stream.now(14);
            SetPtr set = plan->problem.emptySet();
            for (ItemId id = 0; id < 14; ++id) {
                const HeldItem item = plan->stream.held(id * 5 % 14);
                const SetPtr grown = set->with(item, item->maskAt(now));
                ASSERT_NEAR(grown->value(), plainSampledValue(*plan, grown->ids(), now), 1e-10);
                ASSERT_NEAR(set->gain(*item, item->maskAt(now)), grown->value() - set->value(), 1e-10);
                set = grown;
            }
        }
    }
}

TEST(Objectives, AreMonotoneAndSubmodular) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        for (const Experiment& experiment : everyForm(Decay{0.9}, seed)) {
            const PlanPtr plan = planOf(randomCsv(12, seed), experiment);
            const Moment now = plan->stream.now(12);
            KeyedRandom random = seeded(seed);
            SetPtr small = plan->problem.emptySet();
            SetPtr large = small;
            for (ItemId id = 0; id < 11; ++id) {
                const HeldItem item = plan->stream.held(id);
                const auto draw = random.below(3);
                if (draw > 0) large = large->with(item, item->maskAt(now));
                if (draw > 1) small = small->with(item, item->maskAt(now));
            }
            const HeldItem last = plan->stream.held(11);
            EXPECT_GE(large->gain(*last, last->maskAt(now)), 0);
            EXPECT_GE(small->gain(*last, last->maskAt(now)), large->gain(*last, last->maskAt(now)) - 1e-12);
        }
    }
}

TEST(Objectives, ExpectationsEqualTheSumOverSubsets) {
    for (const Experiment& experiment : everyForm(NoForgetting{}, 1)) {
        const PlanPtr plan = planOf(randomCsv(14, 2), experiment);
        Items items(14);
        std::iota(items.begin(), items.end(), 0);
        std::vector<double> chances{0, 1};
        for (KeyedRandom random = seeded(2); chances.size() < items.size();)
            chances.push_back(random.uniform());
        EXPECT_NEAR(expectationOf(*plan, items, chances), plainExpectation(*plan, items, chances), 1e-9);

        // With 14 uncertain items it may be sampled. No item is worth more than `single`, so by the
        // Efron-Stein inequality one sample's variance is at most 14 single^2 / 4; we allow five deviations
        // of the mean.
        chances[0] = chances[1] = 0.5;
        double single = 0;
        for (const ItemId item : items) single = std::max(single, plainValue(*plan, {item}));
        EXPECT_NEAR(expectationOf(*plan, items, chances), plainExpectation(*plan, items, chances),
                    5 * single * std::sqrt(14.0 / 4 / Objective::kFreshSamples));
    }
}

TEST(FacilityLocation, DrawsItsClientsUniformlyFromTheWholeFile) {
    const auto data = datasetOf(randomCsv(10, 1));
    std::array<int, 10> timesDrawn{};
    for (std::uint64_t seed = 0; seed < 20'000; ++seed)
        for (const ItemId item : sampleOfFile(*data, 3, seed)) ++timesDrawn[item];
    for (const int times : timesDrawn) EXPECT_NEAR(times, 6'000, 325); // five standard deviations
    EXPECT_EQ(sampleOfFile(*data, 99, 1).size(), 10U);
}

TEST(CandidateSets, CountWhatTheyShareOnce) {
    const PlanPtr plan = planOf("tags\na;b\nb\nc;d\n", {});
    const SampleMask alive = SampleMask::all(1);
    const SetPtr trunk = plan->problem.emptySet()->with(plan->stream.held(2), alive);
    const SetPtr left = trunk->with(plan->stream.held(0), alive);
    const SetPtr right = trunk->with(plan->stream.held(1), alive);
    EXPECT_EQ(trunk->ids(), Items{2});
    const std::array sets{left.get(), right.get(), left.get()};
    EXPECT_EQ(footprintOf(sets).footprint(0).items, (Items{0, 1, 2}));
}

} // namespace
} // namespace riffle::testing
