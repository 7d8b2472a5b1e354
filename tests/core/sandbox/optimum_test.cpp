#include "core/replay/explain/optimum.h"

#include "tests/support/fixtures.h"

#include <gtest/gtest.h>

#include <bit>
#include <cmath>

namespace riffle::testing {
namespace {

std::vector<ItemId> itemsOfSubset(unsigned subset) {
    std::vector<ItemId> items;
    for (ItemId item = 0; subset >> item != 0; ++item)
        if ((subset >> item & 1) != 0) items.push_back(item);
    return items;
}

double bestOfAllSubsets(const Plan& plan, Step step) {
    double best = 0;
    for (unsigned subset = 0; subset < 1U << step; ++subset) {
        const std::vector<ItemId> items = itemsOfSubset(subset);
        bool fits = items.size() <= plan.problem.k;
        for (const Budget& budget : plan.experiment.budgets) {
            double cost = 0;
            for (const ItemId item : items)
                cost += plan.data->number(item, plan.data->table().indexOf(budget.column));
            fits = fits && cost <= budget.limit * Costs::kFull;
        }
        if (fits) best = std::max(best, summaryQuestion()->score(plan, {items}, step).now.value);
    }
    return best;
}

void expectBestOfAllSubsets(const Plan& plan) {
    const OptimumCurve optimum = optimumAlong(plan, summaryQuestion());
    ASSERT_EQ(optimum.curve.size(), plan.data->size());
    for (const CurvePoint& point : optimum.curve)
        EXPECT_NEAR(point.value, bestOfAllSubsets(plan, point.step), 1e-9) << "step " << point.step;
}

/// In the plane, three points at most settle the smallest ball of each metric.
double radiusOfThree(Metric metric, const std::array<std::span<const double>, 3>& corners) {
    std::array sides{distance(metric, corners[0], corners[1]), distance(metric, corners[1], corners[2]),
                     distance(metric, corners[0], corners[2])};
    std::sort(sides.begin(), sides.end());
    const auto [a, b, c] = sides;
    if (metric != Metric::L2 || a * a + b * b <= c * c) return c / 2;
    return a * b * c / std::sqrt((a + b + c) * (b + c - a) * (a + c - b) * (a + b - c));
}

double bestOfAllPartitions(const Plan& plan, Step step, std::size_t centers) {
    const std::vector<ItemId> active = plan.stream.activeItems(step);
    std::vector<double> radius(std::size_t{1} << active.size());
    for (unsigned subset = 1; subset < radius.size(); ++subset) {
        const std::vector<ItemId> places = itemsOfSubset(subset);
        const auto corner = [&](std::size_t i) {
            return plan.data->point(active[places[i % places.size()]]);
        };
        radius[subset] = radiusOfThree(plan.problem.metric, {corner(0), corner(1), corner(2)});
        for (const ItemId place : places)
            radius[subset] = std::max(radius[subset], radius[subset & ~(1U << place)]);
    }
    std::vector<double> best = radius;
    for (std::size_t used = 1; used < centers; ++used)
        for (std::size_t subset = best.size() - 1; subset > 0; --subset)
            for (std::size_t part = subset; part > 0; part = (part - 1) & subset)
                best[subset] = std::min(best[subset], std::max(radius[part], best[subset & ~part]));
    return best.back();
}

/// Whole coordinates, so that many points are equal, in line or on one circle.
std::string latticeCsv(std::size_t rows, std::uint64_t seed) {
    KeyedRandom random = seeded(seed);
    std::string csv = "x,y,life\n";
    const std::uint64_t side = seed % 2 == 0 ? 4 : 50;
    for (std::size_t row = 0; row < rows; ++row)
        for (const auto& [most, end] : {std::pair(side, ','), {side, ','}, {12, '\n'}})
            csv += std::to_string(1 + random.below(most)) + end;
    return csv;
}

Experiment latticeExperiment(std::size_t k, Metric metric, const std::string& algorithm) {
    return {.roles = {.features = {{"x", "y"}}, .scale = Scale::None},
            .forgetting = LifetimeColumn{"life"},
            .k = k,
            .metric = metric,
            .algorithms = {{algorithm, {}}}};
}

TEST(Optimum, OfASummaryIsTheBestOfAllSubsets) {
    std::uint64_t seed = 0;
    for (const ObjectiveEntry* objective : everyObjective())
        for (const Forgetting& forgetting : everyForgetting()) {
            SCOPED_TRACE(++seed);
            expectBestOfAllSubsets(
                *raceOf(smallExperiment(objective, forgetting, 1 + seed % 4, seed), 10, {"greedy"}));
        }
}

TEST(Optimum, KeepsWithinBudgets) {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        SCOPED_TRACE(seed);
        Experiment experiment = smallExperiment(everyObjective()[seed % 3], Window{{7}}, 3, seed);
        experiment.budgets = {{.column = "rate", .limit = 1.6 + 0.2 * double(seed)}};
        if (seed % 2 == 0) experiment.k.reset();
        expectBestOfAllSubsets(*raceOf(experiment, 10, {"knap-window"}));
    }
}

TEST(Optimum, OfCentresAndBallsIsTheBestOfAllPartitions) {
    for (std::uint64_t seed = 0; seed < 48; ++seed) {
        const Metric metric = std::array{Metric::L2, Metric::L1, Metric::LInfinity}[seed / 2 % 3];
        const PlanPtr plan =
            planOf(latticeCsv(14, seed), latticeExperiment(2 + seed / 6 % 2, metric, "k-center"));
        for (const auto& [question, centers] :
             {std::pair(centersQuestion(), plan->problem.k), {ballQuestion(), 1}}) {
            const Curve curve = optimumAlong(*plan, question).curve;
            ASSERT_EQ(curve.size(), 14) << seed;
            for (const CurvePoint& point : curve)
                EXPECT_NEAR(point.value, bestOfAllPartitions(*plan, point.step, centers), 1e-7)
                    << "seed " << seed << ", step " << point.step;
        }
    }
}

TEST(Optimum, KnowsBallsInSpaceAndOnTheGlobe) {
    Experiment experiment{.roles = {.scale = Scale::None}, .algorithms = {{"enclosing-ball", {}}}};
    const std::string tetrahedron = "a,b,c\n1,1,1\n1,-1,-1\n-1,1,-1\n-1,-1,1\n";
    const PlanPtr solid = planOf(tetrahedron, experiment);
    EXPECT_NEAR(optimumAlong(*solid, ballQuestion()).curve.back().value, std::sqrt(3), 1e-9);
    EXPECT_NEAR(optimumAlong(*solid, diameterQuestion()).curve.back().value, std::sqrt(8), 1e-9);

    // Around the pole, until the other pole comes.
    const OptimumCurve globe =
        optimumAlong(*planOf("lat,lon\n10,0\n10,120\n10,-120\n-90,0\n", experiment), ballQuestion());
    ASSERT_EQ(globe.curve.size(), 3);
    EXPECT_NEAR(globe.curve.back().value, kEarthRadiusKm * 80 / 180 * std::acos(-1), 1e-5);
    EXPECT_EQ(globe.end, SearchEnd::NoMethod);

    experiment.metric = Metric::L1;
    EXPECT_EQ(optimumAlong(*planOf(tetrahedron, experiment), ballQuestion()).end, SearchEnd::NoMethod);
}

TEST(Optimum, StopsWhereTheWorkRunsOutAndSaysSo) {
    const PlanPtr plan = raceOf(smallExperiment(&kLogDet, {}, 3, 1), 30, {"greedy"});
    const OptimumCurve whole = optimumAlong(*plan, summaryQuestion());
    const OptimumCurve part = optimumAlong(*plan, summaryQuestion(), {}, 500);
    EXPECT_EQ(whole.end, SearchEnd::Complete);
    EXPECT_EQ(part.end, SearchEnd::TooLarge);
    ASSERT_FALSE(part.curve.empty());
    EXPECT_EQ(part.curve.back(), whole.curve.at(part.curve.size() - 1));

    std::stop_source stop;
    stop.request_stop();
    EXPECT_THROW(optimumAlong(*plan, summaryQuestion(), {stop.get_token()}), Cancelled);
}

TEST(Optimum, ShowsWhereGreedyIsFooled) {
    const PlanPtr plan = planOf("tags\nb|c|d|e\na|b|c\nd|e|f\nz\n",
                                {.roles = {.tags = {{"tags"}}}, .k = 2, .algorithms = {{"greedy", {}}}});
    const Curve ratios =
        ratiosToOptimum(*plan, plan->entrants[0], optimumAlong(*plan, summaryQuestion()).curve);
    const auto worst = worstRatio(ratios, summaryQuestion(), 4);
    ASSERT_TRUE(worst);
    EXPECT_EQ(worst->step, 3);
    EXPECT_DOUBLE_EQ(worst->value, 5.0 / 6);
    EXPECT_DOUBLE_EQ(worstRatio(ratios, summaryQuestion(), 2)->value, 1);
}

/// Returns how many ratios it has checked.
std::size_t expectPromiseKept(const Plan& plan) {
    const Entrant& entrant = plan.entrants.front();
    const auto promise = plan.promiseOf(entrant);
    if (!promise) return 0;
    const Curve ratios = ratiosToOptimum(plan, entrant, optimumAlong(plan, entrant.question).curve);
    for (const CurvePoint& ratio : ratios) {
        EXPECT_FALSE(breaksPromise(ratio.value, *promise, entrant.question))
            << ratio.value << " against " << *promise << " at step " << ratio.step;
        // The replay scores a ball's centre or a summary itself, so nothing can beat the optimum.
        EXPECT_FALSE(breaksPromise(1, ratio.value, entrant.question))
            << ratio.value << " at step " << ratio.step;
    }
    return ratios.size();
}

/// Sets of very different sizes, which thresholds find harder than randomCsv's.
std::string unevenSetsCsv(std::uint64_t seed) {
    KeyedRandom random = seeded(seed);
    std::string csv = "tags,life\n";
    for (int row = 0; row < 14; ++row) {
        const std::uint64_t first = random.below(60);
        const std::uint64_t size = 1 + random.below(std::uint64_t{2} << random.below(5));
        for (std::uint64_t tag = first; tag <= first + size; ++tag) csv += 't' + std::to_string(tag) + '|';
        csv += ',' + std::to_string(1 + random.below(10)) + '\n';
    }
    return csv;
}

std::vector<std::string> promisingAlgorithms() {
    std::vector<std::string> names{"pdcit+:eps=0.05,refine=false",
                                   "salsa:constants=proof,eps=0.02",
                                   "salsa:eps=0.02",
                                   "sieve-streaming:eps=0.02,m=online",
                                   "sieve-streaming++:eps=0.02,m=known",
                                   "quick-stream:c=2,eps=0.01",
                                   "preemption:c=0.3",
                                   "knap-stream:refine=false",
                                   "knap-window:refine=false",
                                   "k-center:rule=paper",
                                   "k-center-window:rule=paper"};
    for (const CatalogEntry& entry : catalog())
        if (entry.guarantee.factor) names.push_back(entry.name);
    return names;
}

TEST(Promise, IsNotMadeWhereMIsReadOffTheWholeFile) {
    const PlanPtr plan = planOf("tags\na\nb|c|d|e|f|g\nb|c\n",
                                {.roles = {.tags = {{"tags"}}},
                                 .k = 1,
                                 .algorithms = {parseAlgorithmChoice("sieve-streaming++:m=known")}});
    const Curve ratios =
        ratiosToOptimum(*plan, plan->entrants[0], optimumAlong(*plan, summaryQuestion()).curve);
    EXPECT_EQ(ratios.at(0).value, 0); // it waits for the large set
    EXPECT_FALSE(plan->promiseOf(plan->entrants[0]));
}

TEST(Promise, IsKeptOnSmallRandomStreams) {
    const std::vector<Forgetting> models{NoForgetting{}, Window{{6}}, Decay{0.85}, LifetimeColumn{"life"}};
    for (const std::string& name : promisingAlgorithms()) {
        const AlgorithmChoice choice = parseAlgorithmChoice(name);
        const CatalogEntry& entry = catalogEntry(choice.name);
        std::size_t checked = 0;
        for (std::uint64_t seed = 0; seed < 27; ++seed)
            for (const Forgetting& forgetting : models) {
                if (std::count(entry.scope.models.begin(), entry.scope.models.end(), modelOf(forgetting)) ==
                    0)
                    continue;
                SCOPED_TRACE(name + ", seed " + std::to_string(seed) + ", " + describe(forgetting));
                const std::size_t k = 1 + seed % 4;
                if (questionFor(entry.question)->measuresDistance) {
                    Experiment experiment =
                        latticeExperiment(k, seed % 3 == 0 ? Metric::L1 : Metric::L2, choice.name);
                    experiment.forgetting = forgetting;
                    experiment.algorithms = {choice};
                    checked += expectPromiseKept(*planOf(latticeCsv(16, seed), experiment));
                    continue;
                }
                checked += expectPromiseKept(
                    *raceOf(smallExperiment(everyObjective()[seed % 3], forgetting, k, seed), 12, {name}));
                checked += expectPromiseKept(*planOf(unevenSetsCsv(seed), {.roles = {.tags = {{"tags"}}},
                                                                           .forgetting = forgetting,
                                                                           .k = k,
                                                                           .algorithms = {choice}}));
            }
        EXPECT_GT(checked, 100) << name;
    }
}

} // namespace
} // namespace riffle::testing
