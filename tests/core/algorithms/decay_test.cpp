#include "core/data/readers/read_table.h"
#include "core/replay/replay.h"
#include "core/replay/report.h"
#include "tests/support/fixtures.h"
#include "tests/support/reference_decay.h"

#include <gtest/gtest.h>

namespace riffle::testing {
namespace {

TEST(PdcitPlus, WithoutPruningEqualsPdcitAtEveryStep) {
    for (const ObjectiveEntry* objective : everyObjective()) {
        for (const Forgetting& forgetting :
             std::vector<Forgetting>{Decay{0.9}, DecayColumn{"rate"}, Window{{9}}, NoForgetting{}}) {
            for (std::uint64_t seed = 0; seed < 6; ++seed) {
                Experiment experiment = smallExperiment(objective, forgetting, 1 + seed % 4, seed);
                experiment.samples = seed == 0 ? 70 : 8;
                Replay replay(
                    raceOf(experiment, 120, {"pdcit:L=15", "pdcit+:L=15,prune=false,refine=false"}));
                while (!replay.atEnd()) {
                    replay.step();
                    const Frame frame = replay.frame();
                    ASSERT_EQ(frame.results[0].items, frame.results[1].items)
                        << describe(forgetting) << ", seed " << seed << ", step " << frame.step;
                }
            }
        }
    }
}

/// At an eps whose powers tie with no value, since the two round differently.
void expectPlainPdcitPlus(const PlanPtr& plan, Step steps) {
    const auto algorithm = plan->entrants[0].entry->make(plan->problem, plan->entrants[0].parameters);
    const auto plain = plainPdcitPlus(*plan, 0.237);
    std::vector<HeldItem> items;
    for (ItemId item = 0; item < steps; ++item) {
        items.push_back(plan->stream.held(item));
        plain->observe(*items.back());
        algorithm->observe(*items.back());
        ASSERT_EQ(algorithm->answer().items, plain->answer()) << "item " << item;
        ASSERT_EQ(algorithm->oracleCalls(), plain->oracleCalls()) << "item " << item;
    }
}

constexpr const char* kPlainPdcitPlus = "pdcit+:eps=0.237,refine=false";

TEST(PdcitPlus, EqualsThePlainPseudocodeInAnswersAndOracleCalls) {
    for (const ObjectiveEntry* objective : everyObjective()) {
        for (std::uint64_t seed = 0; seed < 6; ++seed) {
            SCOPED_TRACE(seed);
            const Forgetting forgetting = seed % 2 == 0 ? Forgetting(Decay{0.93}) : DecayColumn{"rate"};
            Experiment experiment = smallExperiment(objective, forgetting, 3, seed);
            if (seed == 0 && objective != &kFacility) experiment.samples = 70;
            expectPlainPdcitPlus(raceOf(experiment, 100, {kPlainPdcitPlus}), 100);
        }
    }
}

TEST(PdcitPlus, EqualsThePlainPseudocodeOnRealData) {
    for (const char* file : {"stackexchange_datascience_tags.csv", "shuttle_X.npy"}) {
        const auto path = realFile(file);
        if (!path) GTEST_SKIP() << file << " is absent";
        SCOPED_TRACE(file);
        expectPlainPdcitPlus(
            planOf(readTable(*path),
                   {.forgetting = Decay{0.99}, .algorithms = {parseAlgorithmChoice(kPlainPdcitPlus)}}),
            400);
    }
}

TEST(DecayFamily, KeepsItsGuaranteesAgainstBruteForce) {
    constexpr double eps = 0.1;
    for (const ObjectiveEntry* objective : everyObjective()) {
        for (const Forgetting& forgetting : everyForgetting()) {
            for (std::uint64_t seed = 0; seed < 8; ++seed) {
                Replay replay(raceOf(smallExperiment(objective, forgetting, 1 + seed % 3, seed), 14,
                                     {"pdcit+:eps=0.1,refine=false", "pdcit+:eps=0.1", "pdcit:eps=0.1,L=14",
                                      "pndcit:eps=0.1"}));
                const Stream& stream = replay.plan()->stream;
                while (!replay.atEnd()) {
                    replay.step();
                    const double optimum = bruteForceOptimum(*replay.plan(), replay.position());
                    const auto results = replay.frame().results;
                    SCOPED_TRACE(describe(forgetting) + ", seed " + std::to_string(seed));
                    ASSERT_GE(results[0].now.value, (0.25 - eps) * optimum);
                    ASSERT_GE(results[1].now.value, results[0].now.value);
                    ASSERT_LE(results[1].now.value, optimum + 1e-9);
                    // PDCIT is exact only on the item clock, and PNDCIT only while nothing is forgotten.
                    ASSERT_GE(results[2].now.value,
                              stream.timescale().clock == Clock::Items ? (0.5 - eps) * optimum : 0);
                    ASSERT_GE(results[3].now.value,
                              stream.model() == Model::None ? (0.5 - eps) * optimum : 0);
                }
            }
        }
    }
}

TEST(Pndcit, KeepsItsGuaranteeForFixedProbabilities) {
    for (const ObjectiveEntry* objective : everyObjective()) {
        for (std::uint64_t seed = 0; seed < 30; ++seed) {
            const PlanPtr plan = raceOf(smallExperiment(objective, DecayColumn{"rate"}, 3, seed), 12,
                                        {"pndcit:eps=0.1,age=1"});
            const auto valueAtAgeOne = [&](const Items& items) {
                SetPtr set = plan->problem.emptySet();
                for (const ItemId id : items)
                    set = set->with(plan->stream.held(id), plan->stream.held(id)->maskAt(id + 2));
                return set->value();
            };
            double optimum = 0;
            forEachSubset(12, 3,
                          [&](const Items& items) { optimum = std::max(optimum, valueAtAgeOne(items)); });
            EXPECT_GE(valueAtAgeOne(runTo(plan, 12).results[0].items), 0.4 * optimum);
        }
    }
}

TEST(DecayFamily, NeverAnswersWithADeadItem) {
    for (const Forgetting& forgetting : everyForgetting()) {
        Replay replay(raceOf(smallExperiment(&kLogDet, forgetting, 4, 1), 200,
                             {"pdcit+", "pdcit+:refine=false", "pdcit"}));
        const Stream& stream = replay.plan()->stream;
        while (!replay.atEnd()) {
            replay.step();
            for (const AlgorithmResult& standing : replay.frame().results)
                for (const ItemId item : standing.items)
                    ASSERT_GT(stream.lastDeath(item), stream.now(replay.position()));
        }
    }
}

TEST(PdcitPlus, DescribesTheInstanceInFocus) {
    Replay replay(raceOf(smallExperiment(&kCoverage, Decay{0.95}, 3, 1), 100, {"pdcit+:refine=false"}));
    replay.seek(100);
    const auto bestRung = [](const Scene& scene) {
        for (const Ladder::Rung& rung : std::get<Ladder>(scene.panels[1]).rungs)
            if (rung.emphasis == Emphasis::Leading) return rung;
        return Ladder::Rung{};
    };
    const Frame first = replay.frame();
    EXPECT_EQ(bestRung(first.scene).items, first.results[0].items);
    EXPECT_EQ(std::get<Marks>(first.scene.layers[0]).items.size(), first.results[0].now.stored);
    for (const Bars::Bar& bar : std::get<Bars>(first.scene.panels[0]).bars) {
        if (!bar.key) continue;
        EXPECT_EQ(bestRung(replay.frame({0, {bar.key}}).scene).value, bar.value);
    }
}

class PdcitPlusOnRealData : public ::testing::TestWithParam<const char*> {};

TEST_P(PdcitPlusOnRealData, TracksGreedyWhileReservoirsFallFarBelow) {
    const auto path = realFile(GetParam());
    if (!path) GTEST_SKIP() << GetParam() << " is absent";
    const Report report = runTo(planOf(readTable(*path), {.forgetting = Decay{0.999},
                                                          .algorithms = {{"pdcit+", {{"refine", false}}},
                                                                         {"pdcit+"},
                                                                         {"reservoir"},
                                                                         {"biased-reservoir"}}}),
                                100'000);
    const auto meanRatio = [&](std::size_t i) {
        return meanShare(report.results[i].curve, report.baseline()->curve).value();
    };
    EXPECT_GE(meanRatio(0), 0.88);
    EXPECT_GE(meanRatio(1), 0.98);
    EXPECT_LE(meanRatio(2), 0.5);
    EXPECT_LE(meanRatio(3), 0.5);
    EXPECT_LE(10 * callsAlong(report.results[0].curve, Answers::EveryItem).back(),
              totalCalls(report.baseline()->curve, Answers::EveryItem));
}

INSTANTIATE_TEST_SUITE_P(Sets, PdcitPlusOnRealData,
                         ::testing::Values("stackexchange_datascience_tags.csv", "retail.dat"));

} // namespace
} // namespace riffle::testing
