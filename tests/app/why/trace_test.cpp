#include "core/browse/summary_history.h"
#include "core/replay/explain/follower.h"
#include "core/replay/explain/narration.h"
#include "core/replay/explain/why.h"
#include "tests/support/fixtures.h"
#include "widgets/explore/narration_line.h"
#include "widgets/why/pseudocode.h"

#include <gmock/gmock.h>

#include <set>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

/// The entry under each model that it takes, as it comes and with each switch and choice the other way.
std::vector<PlanPtr> plansFor(const CatalogEntry& entry) {
    std::vector<Parameters> settings(1);
    for (const CatalogParameter& parameter : entry.parameters) {
        if (std::holds_alternative<ParameterSpec::Flag>(parameter.spec.type))
            for (const bool on : {false, true}) settings.push_back({{parameter.spec.name, on}});
        if (const auto* choice = std::get_if<ParameterSpec::Choice>(&parameter.spec.type))
            for (const std::string& word : choice->words) settings.push_back({{parameter.spec.name, word}});
        if (parameter.spec.name == "passes") settings.push_back({{"passes", std::int64_t{2}}});
        if (parameter.spec.name == "T") settings.push_back({{"T", std::int64_t{3}}});
    }
    std::vector<PlanPtr> plans;
    const std::string csv = randomCsv(120, 7);
    for (const Forgetting& forgetting : everyForgetting())
        for (const Parameters& parameters : settings) {
            Experiment experiment =
                smallExperiment(plans.size() % 2 == 0 ? &kLogDet : &kCoverage, forgetting, 3, plans.size());
            if (entry.scope.onlyObjective) experiment.objective = entry.scope.onlyObjective;
            experiment.roles.weight = "rate";
            if (entry.scope.needs.edge) experiment.roles.edge = {"time", "tags"};
            experiment.algorithms = {{entry.name, parameters}};
            messageOf<UsageError>([&] { plans.push_back(planOf(csv, experiment)); });
        }
    return plans;
}

class EveryAlgorithm : public ::testing::TestWithParam<const CatalogEntry*> {};

TEST_P(EveryAlgorithm, IsNarratedTrulyAndWithAReason) {
    int sentences = 0;
    int reasoned = 0;
    for (const PlanPtr& plan : plansFor(*GetParam())) {
        Replay replay(plan);
        const auto answerAt = [&](Step step) {
            replay.seek(step);
            const std::vector<ItemId> items = replay.algorithm(0).answer().items;
            return std::multiset(items.begin(), items.end());
        };
        for (const Step last : {9, 40, 77, 110}) {
            const bool changes = answerAt(last) != answerAt(last - 8);
            const auto told =
                std::make_shared<const Narration>(narrate(Follower(replay, 0, last - 8, {}), {}, last));
            EXPECT_TRUE(!changes || !told->joined.empty() || !told->left.empty());
            std::multiset<ItemId> answer = answerAt(told->step - 1);
            for (const ItemId item : told->left) answer.erase(answer.find(item));
            answer.insert(told->joined.begin(), told->joined.end());
            EXPECT_EQ(answer, answerAt(told->step));

            const QString sentence = narrationSentence(
                {.plan = plan, .frame = std::make_shared<Frame>(replay.frame()), .narration = told});
            EXPECT_FALSE(sentence.contains('{')) << sentence.toStdString();
            ++sentences;
            reasoned += sentence.contains(": ") || sentence.contains(", so ") ? 1 : 0;
        }
    }
    EXPECT_GE(reasoned, 0.75 * sentences); // not every change has a decision of its own
}

TEST_P(EveryAlgorithm, AnswersAlikeWhenTracedAndKeepsToItsPseudocode) {
    const Pseudocode& code = pseudocodeOf(GetParam()->name);
    ASSERT_FALSE(code.lines.empty());
    const std::vector<PlanPtr> plans = plansFor(*GetParam());
    ASSERT_FALSE(plans.empty());
    for (const PlanPtr& plan : plans) {
        const Stream& stream = plan->stream;
        const auto plain = GetParam()->make(plan->problem, plan->entrants[0].parameters);
        const auto traced = plain->clone();
        std::vector<Moment> deaths(stream.samples());
        for (ItemId item = 0; item < stream.data().size(); ++item) {
            SCOPED_TRACE(describe(plan->experiment.forgetting) + ", item " + std::to_string(item + 1));
            Trace trace;
            traced->traceTo(&trace);
            for (Algorithm* algorithm : {plain.get(), traced.get()})
                offerTo(*algorithm, stream.item(item, deaths), stream);
            const Answer answer = traced->answer();
            traced->traceTo(nullptr);
            const Answer expected = plain->answer();
            ASSERT_EQ(answer.items, expected.items);
            ASSERT_EQ(answer.bracket, expected.bracket);
            ASSERT_EQ(answer.oracleCalls, expected.oracleCalls);
            ASSERT_EQ(traced->oracleCalls(), plain->oracleCalls());
            ASSERT_TRUE(item % 20 != 0 || traced->describe({}) == plain->describe({}));

            ASSERT_TRUE(stream.isSkipped(item) ||
                        std::any_of(trace.decisions.begin(), trace.decisions.end(),
                                    [&](const Decision& d) { return d.ruling.item == item; }))
                << "nothing is said of the item itself";
            for (const Decision& decision : trace.decisions) {
                ASSERT_TRUE(code.find(decision.ruling.line)) << decision.ruling.line;
                ASSERT_TRUE(!decision.ruling.event || code.reports(*decision.ruling.event))
                    << decision.ruling.line;
                ASSERT_TRUE(decision.sentence.ends_with('.')) << decision.sentence;
                ASSERT_LE(decision.ruling.item.value_or(0), item);
            }
        }
    }
}

std::vector<const CatalogEntry*> allEntries() {
    std::vector<const CatalogEntry*> entries;
    for (const CatalogEntry& entry : catalog()) entries.push_back(&entry);
    return entries;
}

INSTANTIATE_TEST_SUITE_P(Tracing, EveryAlgorithm, ::testing::ValuesIn(allEntries()), [](const auto& info) {
    return QString::fromStdString(info.param->name).replace('+', "Plus").replace('-', '_').toStdString();
});

TEST(Tracing, OffItMakesNoWords) {
    int sentences = 0;
    const auto words = [&] { return std::to_string(++sentences); };
    Trace eventsOnly{.wantsWords = false};
    for (const Tracer tracer : {Tracer(), Tracer(&eventsOnly)})
        tracer({.line = "drop", .event = Event::PartDies}, words);
    EXPECT_EQ(sentences, 0);
    EXPECT_EQ(eventsOnly.decisions.capacity(), 0U);
    EXPECT_TRUE(eventsOnly.saw(Event::PartDies));
    EXPECT_FALSE(eventsOnly.saw(Event::Orphaned));
}

TEST(Why, TellsWhenEachItemJoinedAndLeftAsTheHistoryHasIt) {
    // Long enough for the story to be followed in leaps.
    const PlanPtr plan = raceOf(smallExperiment(&kLogDet, NoForgetting{}, 6, 2), 900, {"reservoir"});
    const SummaryHistory history = historyOf(*plan, 0);
    Replay replay(plan);
    replay.seek(900);
    for (const SummaryHistory::Membership& membership : history.memberships()) {
        const Explanation why = explainItem(replay, 0, membership.item);
        EXPECT_EQ(why.decisions.at(0).ruling.fate, Fate::Kept);
        EXPECT_EQ(why.decisions.at(0).step, membership.item + 1);
        const std::string left =
            QString("left at item %1, for item %1").arg(membership.to.value_or(0)).toStdString();
        EXPECT_THAT(why.verdict, HasSubstr(membership.to ? left : "is in the summary: it joined on arrival"));
    }
    ItemId passed = 100;
    while (std::any_of(history.memberships().begin(), history.memberships().end(),
                       [&](const auto& membership) { return membership.item == passed; }))
        ++passed;
    EXPECT_THAT(explainItem(replay, 0, passed).verdict, HasSubstr("It was not stored"));
}

TEST(Why, RunsUntilTheStepsThatAreMarked) {
    const PlanPtr plan =
        raceOf(smallExperiment(&kLogDet, NoForgetting{}, 30, 2), 200, {"three-sieves:T=2,eps=0.02"});
    const std::vector<Step> drops = stepsOfEvent(plan, 0, Event::ThresholdDrops);
    ASSERT_GT(drops.size(), 2U);
    Replay replay(plan);
    for (const Step drop : drops) {
        ASSERT_EQ(findEvent(replay, 0, Event::ThresholdDrops), drop);
        replay.seek(drop);
        const std::vector<Decision> decisions = explainStep(replay, 0).decisions;
        EXPECT_TRUE(std::any_of(decisions.begin(), decisions.end(),
                                [](const Decision& d) { return d.ruling.event == Event::ThresholdDrops; }));
    }
    EXPECT_EQ(findEvent(replay, 0, Event::ThresholdDrops), std::nullopt);
}

} // namespace
} // namespace riffle::testing
