#include "core/replay/replay.h"
#include "riffle/summariser.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

Summariser::Input inputFor(const Plan& plan, ItemId id) {
    Summariser::Input input{.time = plan.stream.arrival(id)};
    if (plan.objective.kind == &kLogDet)
        input.point.assign(plan.data->point(id).begin(), plan.data->point(id).end());
    for (const TagId tag : plan.data->tags(id)) input.tags.push_back("tag " + std::to_string(tag));
    if (plan.stream.model() == Model::Expiry) input.lifetime = plan.stream.lastDeath(id) - input.time;
    return input;
}

struct LibraryModel {
    Forgetting ofReplay;
    decltype(Summariser::Settings::forgetting) ofLibrary;
};

TEST(Summariser, PicksWhatTheReplayPicks) {
    const std::vector<LibraryModel> models{
        {NoForgetting{}, Summariser::NoForgetting{}},
        {Window{{40}}, Summariser::Window{40}},
        {Window{{25, Clock::Time}}, Summariser::Window{25}},
        {Decay{0.97}, Summariser::Decay{0.97}},
        {GeneratedLifetimes{LifeShape::Uniform, {30}}, Summariser::Expiry{}}};
    for (const ObjectiveEntry* objective : {&kCoverage, &kLogDet}) {
        for (const LibraryModel& model : models) {
            std::vector<std::string> names{"pdcit+", "sieve-streaming++", "three-sieves", "knap-stream",
                                           "greedy"};
            if (modelOf(model.ofReplay) == Model::Window) names.emplace_back("knap-window");
            const PlanPtr plan = raceOf(smallExperiment(objective, model.ofReplay, 4, 7), 700, names);
            Summariser::Settings settings{.k = 4,
                                          .forgetting = model.ofLibrary,
                                          .samples = plan->experiment.samples,
                                          .seed = 7,
                                          .expectedItems = 700};
            if (objective == &kLogDet)
                settings.objective = Summariser::LogDet{plan->objective.lengthScale, plan->experiment.noise};
            if (plan->stream.timescale().clock == Clock::Time) settings.clock = Summariser::Clock::Time;
            std::vector<Summariser> summarisers;
            for (const std::string& name : names) {
                settings.algorithm = name;
                summarisers.emplace_back(settings);
            }
            Replay replay(plan, 0);
            for (ItemId id = 0; id < plan->data->size(); ++id) {
                for (Summariser& summariser : summarisers) ASSERT_EQ(summariser.add(inputFor(*plan, id)), id);
                if (id % 99 != 0) continue;
                replay.seek(id + 1);
                for (std::size_t i = 0; i < names.size(); ++i) {
                    SCOPED_TRACE(names[i] + " at " + std::to_string(id) + " under " +
                                 describe(model.ofReplay));
                    summarisers[i] = Summariser(summarisers[i]);
                    const Summariser::Summary summary = summarisers[i].summary();
                    const AlgorithmResult result = replay.result(i);
                    ASSERT_EQ(summary.picks.size(), result.items.size());
                    for (std::size_t pick = 0; pick < summary.picks.size(); ++pick) {
                        ASSERT_EQ(summary.picks[pick].index, result.items[pick]);
                        ASSERT_EQ(summary.picks[pick].chance,
                                  plan->stream.chance(result.items[pick], plan->stream.now(id + 1)));
                        ASSERT_THAT(summarisers[i].stored(), ::testing::Contains(result.items[pick]));
                    }
                    ASSERT_EQ(summary.value, result.now.value);
                }
            }
        }
    }
}

TEST(Summariser, LetsTimePassWithoutItems) {
    Summariser summariser({.forgetting = Summariser::Expiry{}, .clock = Summariser::Clock::Time});
    EXPECT_TRUE(summariser.summary().picks.empty());
    summariser.add({.tags = {"a", "b", "a"}, .time = 10, .lifetime = 5});
    summariser.add({.tags = {"c"}, .time = 11});
    EXPECT_EQ(summariser.summary().value, 3);
    summariser.advanceTo(15);
    EXPECT_EQ(summariser.summary().value, 1);
}

TEST(Summariser, RefusesWrongSettingsByName) {
    const auto refusalOf = [](const Summariser::Settings& settings) {
        return messageOf<std::invalid_argument>([&] { const Summariser refused(settings); });
    };
    EXPECT_THAT(refusalOf({.algorithm = "pdcti+"}), HasSubstr("Did you mean \"pdcit+\"?"));
    EXPECT_THAT(refusalOf({.algorithm = "k-center"}), HasSubstr("does not choose a summary"));
    EXPECT_THAT(refusalOf({.algorithm = "knap-window"}), HasSubstr("this forgetting"));
    EXPECT_THAT(refusalOf({.parameters = {{"eps", 7.0}}}), HasSubstr("eps"));
    EXPECT_THAT(refusalOf({.algorithm = "sieve-streaming", .parameters = {{"m", "known"}}}),
                HasSubstr("m=online"));
    EXPECT_THAT(refusalOf({.algorithm = "three-sieves", .parameters = {{"passes", 2}}}),
                HasSubstr("one pass"));
    EXPECT_THAT(refusalOf({.k = 0}), HasSubstr("k is from 1"));
    EXPECT_THAT(refusalOf({.objective = Summariser::LogDet{0}}), HasSubstr("length"));
    EXPECT_THAT(refusalOf({.forgetting = Summariser::Decay{1.5}}), HasSubstr("probability"));
    EXPECT_THAT(refusalOf({.forgetting = Summariser::Window{2.5}}), HasSubstr("whole number"));
}

TEST(Summariser, IsUnchangedByAnItemThatItRefuses) {
    Summariser summariser({.objective = Summariser::LogDet{},
                           .forgetting = Summariser::Expiry{},
                           .clock = Summariser::Clock::Time});
    summariser.add({.point = {0, 0}, .time = 5});
    const double before = summariser.summary().value;
    for (const Summariser::Input& wrong :
         std::vector<Summariser::Input>{{.tags = {"a"}, .time = 6},
                                        {.point = {1}, .time = 6},
                                        {.point = {1, NAN}, .time = 6},
                                        {.point = {1, 1}, .time = 4},
                                        {.point = {1, 1}, .time = 6, .lifetime = 0}})
        EXPECT_THROW(summariser.add(wrong), std::invalid_argument);
    EXPECT_EQ(summariser.summary().value, before);
    EXPECT_EQ(summariser.add({.point = {9, 9}, .time = 5}), 1U);
}

} // namespace
} // namespace riffle::testing
