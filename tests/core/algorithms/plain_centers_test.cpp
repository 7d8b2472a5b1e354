#include "core/algorithms/geometry/k_center.h"
#include "core/data/generators.h"
#include "tests/support/fixtures.h"
#include "tests/support/reference_centers.h"

#include <gtest/gtest.h>

namespace riffle::testing {
namespace {

/// List, attraction point, representative and spread.
using EntryFacts = std::tuple<std::size_t, std::optional<ItemId>, ItemId, double>;

template <class Entries>
void addEntryFacts(std::vector<EntryFacts>& attributes, std::size_t list, const Entries& entries) {
    for (const auto& entry : entries)
        attributes.emplace_back(list, entry.attraction ? std::optional(entry.attraction->id) : std::nullopt,
                                entry.representative->id, entry.spread);
}

void expectSameRung(RungView rung, const PlainKCenter::Rung& plain) {
    ASSERT_EQ(rung.guess(), plain.guess);
    ASSERT_EQ(rung.full().until, plain.fullUntil);
    for (std::size_t i = 0; i < plain.passedUntil.size(); ++i)
        ASSERT_EQ(rung.passed(i + 1).until, plain.passedUntil[i]);
    std::vector<EntryFacts> ours;
    std::vector<EntryFacts> theirs;
    for (std::size_t i = 0; i < rung.lists().size(); ++i) addEntryFacts(ours, i, rung.lists()[i].entries);
    for (std::size_t i = 0; i < plain.lists.size(); ++i) addEntryFacts(theirs, i, plain.lists[i]);
    ASSERT_EQ(ours, theirs);
}

void expectPlainLadder(const Problem& problem, KCenter::Settings settings, const std::vector<HeldItem>& items,
                       Step comparedEvery) {
    auto ours = std::make_unique<KCenter>(problem, settings);
    PlainKCenter plain(problem.k, settings.eps, problem.metric,
                       settings.method == CenterRung::Method::Substreams);
    for (ItemId item = 0; item < items.size() && !::testing::Test::HasFailure(); ++item) {
        ours->observe(*items[item]);
        plain.observe(*items[item]);
        ASSERT_EQ(ours->oracleCalls(), plain.oracleCalls()) << "item " << item;
        if ((item + 1) % comparedEvery != 0) continue;
        ours = std::make_unique<KCenter>(*ours); // a copy must not need the original
        const std::vector<RungView> rungs = ours->rungs();
        ASSERT_EQ(rungs.size(), plain.rungs().size());
        for (std::size_t i = 0; i < rungs.size(); ++i) expectSameRung(rungs[i], plain.rungs()[i]);
    }
}

void expectPlainLadder(const Plan& plan, CenterRung::Method method, Step comparedEvery) {
    std::vector<HeldItem> items;
    for (ItemId item = 0; item < plan.data->size(); ++item) items.push_back(plan.stream.held(item));
    expectPlainLadder(plan.problem, {method, 0.2}, items, comparedEvery);
}

TEST(KCenter, EqualsEveryGuessOnItsOwnInEntriesAndOracleCalls) {
    for (const auto method : {CenterRung::Method::Substreams, CenterRung::Method::SlidingWindow}) {
        for (std::uint64_t seed = 0; seed < 12; ++seed) {
            SCOPED_TRACE(seed);
            const Forgetting forgetting =
                seed % 4 == 0 ? Forgetting(Window{{7, Clock::Time}}) : LifetimeColumn{"life"};
            const Experiment experiment = smallExperiment(&kLogDet, forgetting, 1 + seed % 3, seed);
            expectPlainLadder(*raceOf(experiment, 200, {"k-center"}), method, 10);
        }
        expectPlainLadder(*planOf(driftingClusters(5'000, 1),
                                  {.forgetting = GeneratedLifetimes{LifeShape::Exponential, {300}},
                                   .k = 5,
                                   .algorithms = {{"k-center"}}}),
                          method, 250);
    }
}

/// A rung is here in the zero rung's state while it stores a close pair, which a later move compares.
TEST(KCenter, SharesNoRungWhileAClosePairIsActive) {
    const std::vector<std::pair<double, Moment>> placesAndEnds{{0, 11}, {19, 6},    {29, 5}, {28, 10},
                                                               {29, 9}, {29.5, 10}, {28, 17}};
    std::vector<HeldItem> items;
    for (const auto& [x, end] : placesAndEnds) {
        const auto id = static_cast<ItemId>(items.size());
        items.push_back(hold({.id = id, .arrival = double(id), .point = {&x, 1}, .deaths = {&end, 1}}));
    }
    expectPlainLadder({.k = 3}, {CenterRung::Method::Substreams, 1}, items, 1);
}

TEST(KCenter, GuessesThatOneClosePairAddedTakeNoRungsOnceItHasGone) {
    const auto after = [](double firstGap) {
        KCenter algorithm({.k = 2}, {CenterRung::Method::SlidingWindow, 0.2});
        for (ItemId id = 0; id < 100; ++id) {
            const double x = id == 1 ? firstGap : id % 10;
            const Moment death = id + 10;
            algorithm.observe({.id = id, .arrival = double(id), .point = {&x, 1}, .deaths = {&death, 1}});
        }
        return std::pair(algorithm.rungs().size(), algorithm.footprint().bytes);
    };
    const auto [guesses, bytes] = after(1);
    const auto [moreGuesses, moreBytes] = after(1e-12);
    EXPECT_GT(moreGuesses, 10 * guesses);
    EXPECT_LT(moreBytes, 1.5 * bytes);
}

} // namespace
} // namespace riffle::testing
