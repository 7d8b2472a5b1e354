#include "core/data/generators.h"
#include "core/replay/baseline.h"
#include "core/replay/replay.h"
#include "core/replay/report.h"
#include "tests/support/fixtures.h"
#include "tests/support/reference.h"

#include <gmock/gmock.h>
#include <set>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

/// All that suit the experiment. Where it estimates, only the sketches; else none that would make it.
PlanPtr wholeCatalogOn(const std::string& csv, Experiment experiment) {
    experiment.algorithms.clear();
    const PlanPtr bare = planOf(csv, experiment);
    for (const CatalogEntry& entry : catalog())
        if (bare->objectionTo(entry).empty() &&
            (experiment.estimate ? entry.sketch.output != SketchOutput::Nothing
                                 : entry.question != QuestionId::Estimate))
            experiment.algorithms.push_back({entry.name});
    if (!experiment.estimate)
        experiment.algorithms.push_back(parseAlgorithmChoice("three-sieves:T=5,passes=3"));
    return planOf(csv, experiment);
}

/// The first target is the last step.
void expectSeeksToMatchPlaying(const PlanPtr& plan, const std::vector<Step>& targets, Step reported) {
    SCOPED_TRACE(describe(plan->experiment.forgetting));
    const auto attentionAt = [&](Step step) { return InspectedAlgorithm{step % plan->entrants.size()}; };
    std::map<Step, Frame> played;
    Replay player(plan);
    for (Step step = 0; step <= targets.front(); ++step, player.step())
        if (std::count(targets.begin(), targets.end(), step) > 0)
            played[step] = player.frame(attentionAt(step));

    Replay seeker(plan);
    for (const Step target : targets) {
        seeker.seek(target);
        ASSERT_TRUE(seeker.frame(attentionAt(target)) == played[target]) << "step " << target;
    }
    const Report report = runTo(plan, reported);
    for (std::size_t i = 0; i < report.results.size(); ++i)
        ASSERT_TRUE(report.results[i] == played.at(reported).results[i]);
}

TEST(Replay, SeekingGivesTheSameFrameAsPlaying) {
    // Just past the first checkpoint, at step 64, and with the objectives in turn.
    const std::string csv = randomCsv(70, 1);
    const std::vector<const ObjectiveEntry*> objectives = everyObjective();
    std::size_t turn = 0;
    for (const Forgetting& forgetting : everyForgetting()) {
        Experiment experiment = smallExperiment(objectives[turn++ % objectives.size()], forgetting, 3, 1);
        experiment.baseline = false;
        const auto check = [&] {
            expectSeeksToMatchPlaying(wholeCatalogOn(csv, experiment), {70, 69, 7, 0, 66, 64, 33, 70}, 33);
        };
        check();
        if (modelOf(forgetting) == Model::Decay) continue;
        experiment.objective = &kLogDet;
        experiment.k = 5;
        for (const char* estimate : {"count", "covariance"}) {
            experiment.estimate = {estimate};
            check();
        }
    }
}

TEST(Replay, SeekingBackFillsInTheFinerCurve) {
    // A curve's stride doubles after steps 200 and 400.
    for (const Forgetting& forgetting : everyForgetting()) {
        Experiment experiment = smallExperiment(&kCoverage, forgetting, 3, 1);
        experiment.baseline = false;
        expectSeeksToMatchPlaying(raceOf(experiment, 450, {"pdcit+", "reservoir"}),
                                  {450, 449, 7, 0, 333, 128, 129, 201, 64, 401, 450}, 333);
    }
}

TEST(Replay, RecoversFromACancelledSeek) {
    const PlanPtr plan = planOf(randomCsv(900, 2), smallExperiment(&kCoverage, Decay{0.95}, 3, 2));
    Replay interrupted(plan);
    std::stop_source stop;
    const auto stopHalfWay = [&](double share) { share > 0.5 && stop.request_stop(); };
    EXPECT_THROW(interrupted.seek(900, {stop.get_token(), stopHalfWay}), Cancelled);
    interrupted.seek(500);
    Replay direct(plan);
    direct.seek(500);
    EXPECT_TRUE(interrupted.frame() == direct.frame());
}

TEST(Replay, KeepsItsCheckpointsWithinTheBudget) {
    const PlanPtr plan = planOf(driftingTopics(6'000, 1), {.forgetting = Decay{0.99}});
    constexpr std::size_t budget = 3'000'000;
    Replay roomy(plan);
    Replay tight(plan, budget);
    for (Replay* replay : {&roomy, &tight}) {
        replay->seek(6'000);
        replay->seek(4'321);
    }
    EXPECT_GT(roomy.checkpointBytes(), budget);
    EXPECT_GT(tight.checkpointBytes(), 0U);
    EXPECT_LE(tight.checkpointBytes(), budget);
    EXPECT_TRUE(roomy.frame() == tight.frame());
}

TEST(Checkpoints, OnTheWayToAFarTargetAreJustThoseThatWouldBeLeft) {
    for (const Step target : {1'000, 40'000, 65'536, 100'000}) {
        Checkpoints jumping({}, 1);
        Checkpoints stepping({}, 1);
        std::set<Step> taken;
        for (Step step = 1; step <= target; ++step) {
            jumping.offer({step}, target);
            stepping.offer({step}, step);
            taken.insert(jumping.atOrBefore(step).step);
        }
        for (Step step = 0; step <= target; ++step)
            ASSERT_EQ(jumping.atOrBefore(step).step, stepping.atOrBefore(step).step) << target;
        EXPECT_LE(taken.size(), 513U) << target;
    }
}

TEST(Replay, ScoresEveryAnswerByTheDefinition) {
    for (const ObjectiveEntry* objective : everyObjective()) {
        const PlanPtr plan = wholeCatalogOn(randomCsv(30, 4), smallExperiment(objective, Decay{0.93}, 4, 4));
        for (const AlgorithmResult& result : runTo(plan, 30).results) {
            std::vector<double> chances;
            for (const ItemId item : result.items) chances.push_back(std::pow(0.93, 29 - item));
            EXPECT_NEAR(result.now.value, plainSampledValue(*plan, result.items, 30), 1e-10);
            EXPECT_NEAR(result.expected, plainExpectation(*plan, result.items, chances), 1e-10);
        }
    }
}

TEST(Plan, RefusesBadSettingsByName) {
    const auto refusal = [](const Experiment& experiment) {
        return messageOf<UsageError>([&] { planOf(driftingClusters(600, 1), experiment); });
    };
    EXPECT_THAT(refusal({.k = 0}), HasSubstr("k must be a whole number from 1"));
    EXPECT_THAT(refusal({.k = 501}), HasSubstr("at most 500 items"));
    EXPECT_THAT(refusal({.lengthScale = 0}), HasSubstr("length-scale must be"));
    EXPECT_THAT(refusal({.objective = &kCoverage}), HasSubstr("needs tags"));
    EXPECT_THAT(refusal({.algorithms = {{"pdcit++"}}}),
                HasSubstr("no algorithm \"pdcit++\". Did you mean \"pdcit+\"? Choose from: pdcit+"));
    EXPECT_THAT(refusal({.algorithms = {{"pdcit", {{"T", 1.0}}}}}),
                HasSubstr("no parameter \"T\". It takes eps, L"));
    EXPECT_THAT(refusal({.algorithms = {{"pdcit", {{"eps", 0.0}}}}}), HasSubstr("eps must be a number from"));
    EXPECT_THAT(refusal({.algorithms = {{"salsa", {{"eps", 1e-7}}}}}),
                HasSubstr("eps must be a number from 0.001"));
    EXPECT_THAT(refusal({.algorithms = {{"salsa", {{"m", "guessed"}}}}}),
                HasSubstr("m must be known or online"));
    EXPECT_THAT(refusal({.algorithms = {parseAlgorithmChoice("three-sieves:T=5,p=0.1")}}),
                HasSubstr("not both"));
    EXPECT_THAT(refusal({.algorithms = {{"biased-reservoir", {{"lambda", 0.5}}}}}), HasSubstr("at most 1/k"));
}

TEST(Plan, DoesNotGuessTheForgettingColumnToBeAFeature) {
    const PlanPtr plan = planOf("x,p\n1,0.5\n2,0.9\n", {.forgetting = DecayColumn{"p"}});
    EXPECT_EQ(plan->data->dimension(), 1U);
}

TEST(Curves, HaveBoundedPointsThatLaterCurvesReuse) {
    for (const Step last : {1U, 200U, 201U, 999U, 1'000'000U}) {
        const std::vector<Step> steps = curveSteps(last);
        EXPECT_LE(steps.size(), kMostCurvePoints);
        EXPECT_GE(2 * steps.size(), std::min(last, kMostCurvePoints));
        EXPECT_EQ(steps.back(), last);
        for (std::size_t i = 0; i + 1 < steps.size(); ++i) EXPECT_EQ(steps[i] % curveStride(steps[i]), 0U);
    }
}

TEST(Curves, CompareOnlyValuesOfTheSameStep) {
    EXPECT_EQ(meanShare({{2, 1}, {4, 3}, {5, 9}}, {{2, 2}, {4, 4}, {6, 1}}), 0.625);
    EXPECT_EQ(meanShare({{2, 1}}, {{3, 1}}), std::nullopt);
}

TEST(Curves, EstimateTheCallsOfAGreedyAtEveryStep) {
    const PlanPtr plan = planOf(driftingTopics(1'500, 1), {.forgetting = Decay{0.99}});
    Baseline baseline(plan);
    double counted = 0;
    for (Step step = 1; step <= 1'500; ++step) counted += baseline.at(step).now.queryCalls;
    EXPECT_NEAR(totalCalls(runTo(plan, 1'500).baseline()->curve, Answers::EveryItem) / counted, 1, 0.02);
}

} // namespace
} // namespace riffle::testing
