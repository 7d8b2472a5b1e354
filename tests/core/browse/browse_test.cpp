#include "core/browse/algorithm_pick.h"
#include "core/browse/colouring.h"
#include "core/browse/listing.h"
#include "core/browse/summary_history.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

#include <set>

namespace riffle::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::vector<ItemId> sortedAnswerAt(const PlanPtr& plan, Step step) {
    Replay replay(plan, 0);
    replay.seek(step);
    std::vector<ItemId> items = replay.result(0).items;
    std::sort(items.begin(), items.end());
    return items;
}

Digest digestAt(const PlanPtr& plan, Step step, Scope scope = Scope::Counting) {
    return digestOf(plan, 0, sortedAnswerAt(plan, step), step, scope);
}

/// From the table's cells and the tag sets alone. Infinite for sets that share nothing.
double plainRemoteness(const Plan& plan, ItemId a, ItemId b) {
    const Dataset& data = *plan.data;
    if (plan.space == Space::Points)
        return std::hypot(data.point(a)[0] - data.point(b)[0], data.point(a)[1] - data.point(b)[1]);
    const std::set<TagId> tags(data.tags(a).begin(), data.tags(a).end());
    const auto shared = std::count_if(data.tags(b).begin(), data.tags(b).end(),
                                      [&](TagId tag) { return tags.contains(tag); });
    return shared == 0 ? kNever : 1 - shared / std::sqrt(tags.size() * data.tags(b).size());
}

void expectBruteForceAssignment(const Digest& digest) {
    const Plan& plan = *digest.plan;
    std::vector<std::size_t> sizes(digest.summary.size());
    for (ItemId item = 0; item < digest.position.step; ++item) {
        const bool picked = std::count(digest.summary.begin(), digest.summary.end(), item) > 0;
        const bool counts = plan.stream.chance(item, plan.stream.now(digest.position)) >= kLeastChance;
        const Assignment::Member* member = digest.assignment.find(item);
        ASSERT_EQ(member != nullptr, picked || counts || digest.scope == Scope::Arrived) << item;
        if (!member) continue;
        double least = kNever;
        for (const ItemId pick : digest.summary) least = std::min(least, plainRemoteness(plan, item, pick));
        const auto representative = digest.representativeOf(item);
        if (picked)
            EXPECT_EQ(representative, item);
        else if (least == kNever)
            EXPECT_EQ(representative, std::nullopt);
        else // by distance, as rounding may break a tie either way
            EXPECT_NEAR(plainRemoteness(plan, item, representative.value()), least, 1e-12);
        if (representative) ++sizes[member->representative];
    }
    EXPECT_EQ(digest.assignment.sizes, sizes);
}

TEST(Assignment, EqualsABruteForceSearch) {
    std::uint64_t seed = 0;
    for (const ObjectiveEntry* objective : everyObjective())
        for (const Forgetting& forgetting : everyForgetting())
            for (const char* algorithm : {"pdcit+", "reservoir"}) {
                const PlanPtr plan =
                    raceOf(smallExperiment(objective, forgetting, 4, ++seed), 90, {algorithm});
                for (const Step step : {0, 1, 37, 90})
                    for (const Scope scope : {Scope::Counting, Scope::Arrived})
                        expectBruteForceAssignment(digestAt(plan, step, scope));
            }
}

TEST(Digest, ACardAddsWhatTheSummaryWouldLoseWithoutIt) {
    for (const ObjectiveEntry* objective : everyObjective()) {
        const PlanPtr plan = raceOf(smallExperiment(objective, Decay{0.95}, 7, 3), 80, {"pdcit+"});
        const Digest digest = digestAt(plan, 80);
        const auto valueWithout = [&](std::optional<ItemId> absent) {
            std::vector<HeldItem> held;
            for (const ItemId item : digest.summary)
                if (item != absent) held.push_back(plan->stream.held(item));
            return setAt(plan->problem.emptySet(), held, plan->stream.now(80))->value();
        };
        ASSERT_GT(digest.cards.size(), 2U);
        for (const CardContent& card : digest.cards)
            EXPECT_NEAR(card.gain.value(), valueWithout(std::nullopt) - valueWithout(card.item), 1e-9);
    }
}

const char* const kStories = "title,story,kind,size\n"
                             "A,\"Floods hit Perth, and Perth's port\",weather,1\n"
                             "B,Floods close the ÉCOLE,school,2\n"
                             "C,Perth port reopens,weather,3\n"
                             "D,Cricket,sport,40\n";

PlanPtr storiesPlan() {
    return planOf(kStories, {.roles = {.features = {{"size"}},
                                       .tags = std::vector<std::string>(),
                                       .text = "story",
                                       .label = "title"},
                             .objective = &kCoverage,
                             .k = 2});
}

TEST(Digest, MarksTheWordsThatNoOtherCardHas) {
    const Digest digest = digestOf(storiesPlan(), 0, {1, 0}, 4, Scope::Counting);
    EXPECT_THAT(digest.cards[1].text, ElementsAre(Passage{"Floods ", false}, Passage{"close", true},
                                                  Passage{" the ", false}, Passage{"ÉCOLE", true}));
    EXPECT_EQ(digest.cards[0].gain, 3); // hit, perth, port
    EXPECT_EQ(digest.cards[0].standsFor, 2U);
    ASSERT_EQ(digest.cards[0].traits.size(), 1U);
    EXPECT_NEAR(digest.cards[0].traits[0].deviations, (1 - 11.5) / std::sqrt(271.25), 1e-12);
}

TEST(Listing, RanksSearchesAndFindsNotes) {
    const Digest digest = digestOf(storiesPlan(), 0, {0, 1}, 4, Scope::Counting);
    const Notes notes{{4, "Ask about this"}};
    using Kind = ListQuery::Kind;
    EXPECT_THAT(listItems(digest, {Kind::Members, 0}, notes), ElementsAre(0, 2));
    EXPECT_THAT(listItems(digest, {Kind::Worst}, notes), ElementsAre(3, 2));
    EXPECT_THAT(listItems(digest, {Kind::Noted}, notes), ElementsAre(3));
    EXPECT_THAT(listItems(digest, {.search = "école"}, notes), ElementsAre(1));
    EXPECT_THAT(listItems(digest, {.search = "PORT weather reopens"}, notes), ElementsAre(2));
    EXPECT_THAT(listItems(digest, {.search = "40 ask"}, notes), ElementsAre(3));
}

TEST(SummaryHistory, HoldsTheSummaryOfEveryStepAndFindsEveryChange) {
    const PlanPtr plan = raceOf(smallExperiment(&kLogDet, Window{{25}}, 3, 5), 120, {"pdcit+"});
    const SummaryHistory history = historyOf(*plan, 0);
    std::vector<Step> changes;
    std::vector<ItemId> before;
    for (Step step = 1; step <= 120; ++step) {
        std::set<ItemId> holders;
        std::set<std::size_t> lanes;
        for (const auto& membership : history.memberships()) {
            if (membership.from > step || step >= membership.to.value_or(121)) continue;
            holders.insert(membership.item);
            EXPECT_TRUE(lanes.insert(membership.lane).second);
        }
        const std::vector<ItemId> summary = sortedAnswerAt(plan, step);
        EXPECT_THAT(holders, ::testing::ElementsAreArray(summary));
        if (summary != before) changes.push_back(step);
        before = summary;
    }
    EXPECT_EQ(history.lanes(), 3U);

    Replay replay(plan);
    for (Step step = 0; step <= 120; ++step) {
        const auto next = std::upper_bound(changes.begin(), changes.end(), step);
        const auto notBefore = std::lower_bound(changes.begin(), changes.end(), step);
        replay.seek(step);
        EXPECT_EQ(findChange(replay, 0, Direction::Forward),
                  next == changes.end() ? std::nullopt : std::optional(*next));
        replay.seek(step);
        EXPECT_EQ(findChange(replay, 0, Direction::Back),
                  notBefore == changes.begin() ? std::nullopt : std::optional(*std::prev(notBefore)));
    }
}

TEST(Colouring, ClassesTextByItsCommonestValuesAndNumbersByRanges) {
    const Colouring kinds = colouringBy(*storiesPlan()->data, 2);
    EXPECT_THAT(kinds.labels, ElementsAre("weather", "school", "sport"));
    EXPECT_THAT(kinds.classes, ElementsAre(0, 1, 0, 2));

    std::string csv = "x,y\n1,\n";
    for (int row = 0; row < 60; ++row) csv += "1," + std::to_string(row) + '\n';
    const Colouring ranges = colouringBy(*datasetOf(csv, {.features = {{"x"}}, .time = ""}), 1);
    EXPECT_THAT(ranges.labels, ElementsAre("from 0", "from 10", "from 20", "from 30", "from 40", "from 50"));
    EXPECT_EQ(ranges.restLabel, "missing");
    EXPECT_EQ(ranges.classOf(0), Colouring::kRest);
    for (ItemId row = 0; row < 60; ++row) EXPECT_EQ(ranges.classOf(row + 1), row / 10);
}

TEST(Appearance, GuessesPicturesAndImageFilesAndRefusesAShapeThatDoesNotFit) {
    const PlanPtr digits = digitsPlan(5);
    EXPECT_EQ(Appearance({}, *digits->data).picture, (PictureShape{8, 8}));
    EXPECT_EQ(Appearance({PictureShape{16, 4}}, *digits->data).picture, (PictureShape{16, 4}));
    EXPECT_FALSE(Appearance({PictureShape()}, *digits->data).hasThumbnails());
    EXPECT_THAT(messageOf<UsageError>([&] {
                    return Appearance({PictureShape{9, 9}}, *digits->data);
                }),
                HasSubstr("81 features"));
    EXPECT_FALSE(Appearance({}, *storiesPlan()->data).hasThumbnails());
    EXPECT_EQ(Appearance({}, *datasetOf("x,photo\n1,a.PNG\n2,b/c.jpg\n")).imageColumn, 1U);
}

TEST(AlgorithmPick, SuitsEveryModel) {
    for (const Forgetting& forgetting : everyForgetting()) {
        const Experiment experiment = withPickedAlgorithm(smallExperiment(&kLogDet, forgetting, 4, 1));
        const PlanPtr plan = planOf(randomCsv(30, 1), experiment);
        EXPECT_NE(plan->guaranteeOf(plan->entrants.at(0)), "") << describe(forgetting);
    }
}

} // namespace
} // namespace riffle::testing
