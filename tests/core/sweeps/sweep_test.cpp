#include "core/replay/sweep/sweep_results.h"
#include "core/replay/sweep/sweep_runner.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

PlanPtr sweptRace(const Forgetting& forgetting = Decay{0.9},
                  const std::vector<std::string>& algorithms = {"pdcit+", "sieve-streaming", "reservoir"}) {
    return raceOf(smallExperiment(&kCoverage, forgetting, 3, 5), 60, algorithms);
}

Sweep sweepOver(const PlanPtr& plan, const std::vector<std::string>& axes, std::size_t seeds = 2) {
    Sweep sweep{.experiment = plan->experiment, .seeds = seeds};
    for (const std::string& axis : axes) sweep.axes.push_back(parseSweepAxis(axis));
    return sweep;
}

SweepResults resultsOfSweep(const Sweep& sweep, const PlanPtr& plan, std::size_t threads = 3,
                            std::size_t* baselines = nullptr) {
    sweep.check();
    SweepResults results(sweep);
    const std::size_t made =
        carryOutSweep(sweep, {[&](const Experiment&, const Progress&) { return plan->data; },
                              [&](SweepRun run) { results.add(std::move(run)); }, threads});
    if (baselines) *baselines = made;
    return results;
}

void expectSameFinish(const RunFigures& found, const RunFigures& wanted) {
    EXPECT_EQ(found.rows, wanted.rows);
    EXPECT_EQ(found.expected, wanted.expected);
    for (const Measure measure : kMeasures) {
        if (measure == Measure::Seconds) continue;
        EXPECT_EQ(found.figures[measure], wanted.figures[measure]) << wordsOf(measure).field;
    }
}

TEST(Sweep, EveryCellEqualsTheSingleRunUnderEveryForgetting) {
    for (const Forgetting& forgetting : everyForgetting()) {
        const PlanPtr plan = sweptRace(forgetting);
        for (const bool along : {true, false}) {
            Sweep sweep = sweepOver(plan, {"eps=0.1,0.4", "k=2,4"});
            sweep.alongTheStream = along;
            sweep.stop = Position(50, 0.25);
            const SweepResults results = resultsOfSweep(sweep, plan);
            ASSERT_EQ(results.ended(), 8U);
            for (std::size_t index = 0; index < 8; ++index) {
                Experiment experiment = plan->experiment;
                for (const std::size_t i : {0, 1})
                    experiment.algorithms[i].parameters["eps"] = index % 2 ? 0.4 : 0.1;
                experiment.k = index / 2 % 2 ? 4 : 2;
                experiment.seed = 5 + index / 4;
                const auto single = std::make_shared<const Plan>(experiment, plan->data);
                const SweepRun wanted = sweepRunOf(index, *single, runTo(single, *sweep.stop), along);
                ASSERT_EQ(results.run(index)->results.size(), 3U);
                for (std::size_t entrant = 0; entrant < 3; ++entrant) {
                    const SweepRun::Result& found = results.run(index)->results[entrant];
                    expectSameFinish(found.own, wanted.results[entrant].own);
                    expectSameFinish(found.baseline.value(), wanted.results[entrant].baseline.value());
                }
            }
        }
    }
}

TEST(Sweep, CellsThatDifferOnlyInTheirAlgorithmsShareABaseline) {
    const PlanPtr plan = sweptRace();
    for (const std::size_t threads : {1, 2}) {
        std::size_t baselines = 0;
        EXPECT_EQ(
            resultsOfSweep(sweepOver(plan, {"eps=0.1,0.2,0.4", "k=2,4"}), plan, threads, &baselines).ended(),
            12U);
        EXPECT_EQ(baselines, 4U); // two k, two seeds
    }
}

TEST(Sweep, ARefusedCellKeepsItsReasonAndTheRestGoOn) {
    const PlanPtr plan = sweptRace();
    const SweepResults results = resultsOfSweep(sweepOver(plan, {"eps=0.1,7,0.4"}), plan);
    EXPECT_EQ(results.refused(), 2U);
    EXPECT_THAT(results.firstRefused(1)->refusal, HasSubstr("eps must be"));
    EXPECT_FALSE(results.spread({1, 0}, Measure::Value));
    EXPECT_EQ(results.spread({2, 0}, Measure::Value).value().count, 2U);
}

TEST(Sweep, RefusesWhatSpoilsEveryCell) {
    const PlanPtr plan = sweptRace();
    const auto refusal = [&](const std::vector<std::string>& axes, std::size_t seeds = 1) {
        return messageOf<UsageError>([&] { sweepOver(plan, axes, seeds).check(); });
    };
    EXPECT_THAT(refusal({}), HasSubstr("one or two"));
    EXPECT_THAT(refusal({"k=1", "eps=0.1", "samples=2"}), HasSubstr("one or two"));
    EXPECT_THAT(refusal({"k"}), HasSubstr("like k=5,10,20"));
    EXPECT_THAT(refusal({"k=,"}), HasSubstr("some values"));
    EXPECT_THAT(refusal({"k=2,2"}), HasSubstr("twice"));
    EXPECT_THAT(refusal({"k=a,b"}), HasSubstr("must be a number"));
    EXPECT_THAT(refusal({"speed=1,2"}), HasSubstr("no setting"));
    EXPECT_THAT(refusal({"k=1", "k=3,4"}), HasSubstr("same thing"));
    EXPECT_THAT(refusal({"window=5,9", "decay=0.5,0.9"}), HasSubstr("same thing"));
    EXPECT_THAT(refusal({"k=1,2"}, 4'000'000'000), HasSubstr("8,000,000,000 runs"));
    EXPECT_EQ(refusal({"eps=0.1,0.2", "pdcit+.eps=0.3,0.4"}), "");
}

TEST(Sweep, StopsWhenAsked) {
    const PlanPtr plan = sweptRace();
    std::stop_source stop;
    std::size_t ended = 0;
    const auto onRun = [&](const SweepRun&) {
        if (++ended == 3) stop.request_stop();
    };
    EXPECT_THROW(carryOutSweep(sweepOver(plan, {"k=2,3"}, 500),
                               {[&](const Experiment&, const Progress&) { return plan->data; }, onRun, 2,
                                stop.get_token()}),
                 Cancelled);
    EXPECT_LE(ended, 4U); // the other thread may be just ending one
}

TEST(Sweep, ASpreadIsTheMeanAndTheExtremesOverTheSeeds) {
    const PlanPtr plan = sweptRace();
    const SweepResults results = resultsOfSweep(sweepOver(plan, {"k=2,3"}, 3), plan);
    std::vector<double> values;
    for (const std::size_t run : {1, 3, 5})
        values.push_back(results.run(run)->results[2].own.figures[Measure::MeanRatio].value());
    const Spread spread = results.spread({1, 2}, Measure::MeanRatio).value();
    EXPECT_DOUBLE_EQ(spread.mean, (values[0] + values[1] + values[2]) / 3);
    EXPECT_EQ(spread.low, std::ranges::min(values));
    EXPECT_EQ(spread.high, std::ranges::max(values));
    EXPECT_LT(spread.low, spread.high);
}

TEST(Sweep, TheBestTradeOffsAreThoseThatNothingBeats) {
    for (const bool radii : {false, true}) {
        const PlanPtr plan = radii ? sweptRace(Window{{20}}, {"k-center", "k-center-window"}) : sweptRace();
        const SweepResults results = resultsOfSweep(sweepOver(plan, {"eps=0.1,0.3,0.8", "k=1,2,4"}), plan);
        std::map<SweepPick, std::pair<double, double>> losses;
        for (std::size_t cell = 0; cell < 9; ++cell)
            for (std::size_t entrant = 0; entrant < results.entrants(); ++entrant)
                losses[{cell, entrant}] = {results.spread({cell, entrant}, Measure::Value).value().mean *
                                               (radii ? 1 : -1),
                                           results.spread({cell, entrant}, Measure::Stored).value().mean};
        std::vector<SweepPick> unbeaten;
        for (const auto& one : losses)
            if (std::none_of(losses.begin(), losses.end(), [&](const auto& other) {
                    return other.second != one.second && other.second.first <= one.second.first &&
                           other.second.second <= one.second.second;
                }))
                unbeaten.push_back(one.first);
        EXPECT_LT(unbeaten.size(), losses.size());
        EXPECT_THAT(results.bestTradeOffs(Measure::Value, Measure::Stored),
                    ::testing::UnorderedElementsAreArray(unbeaten));
    }
}

TEST(Sweep, SuggestsValuesThatEachSettingTakes) {
    for (const Forgetting& forgetting : everyForgetting()) {
        const PlanPtr plan = sweptRace(forgetting, {"pdcit+", "three-sieves", "salsa"});
        for (const Tunable& tunable : tunablesOf(*plan)) {
            const std::vector<std::string> values = usualValues(tunable);
            EXPECT_GE(values.size(), 2U) << tunable.spec.name;
            Experiment experiment = plan->experiment;
            for (const std::string& value : values)
                EXPECT_EQ(messageOf<UsageError>([&] { setTunable(experiment, tunable.spec.name, value); }),
                          "");
        }
    }
    EXPECT_THAT(usualValues({experimentSpecs().decayRate, 0.99}),
                ElementsAre("0.98", "0.99", "0.995", "0.9975"));
}

} // namespace
} // namespace riffle::testing
