#include "core/replay/report.h"
#include "tests/app/window_fixture.h"
#include "tests/support/fixtures.h"
#include "widgets/stage/dots.h"
#include "widgets/style/card.h"

#include <gmock/gmock.h>

#include <QPainter>
#include <fstream>

namespace riffle::testing {
namespace {

TEST_F(WindowTest, FollowsAGrowingFileRewindsAndKeepsTheResultAtItsEnd) {
    const std::string csv = randomCsv(3'000, 1);
    const std::size_t half = csv.size() / 2; // within a row
    const std::string path = scratch.write("grows.csv", csv.substr(0, half));
    const auto append = [&](const std::string& text) { std::ofstream(path, std::ios::app) << text; };
    const auto reaches = [&](Step step) {
        return eventually([&] { return session().shown() && frame().step == step; });
    };

    Experiment experiment = smallExperiment(&kLogDet, Decay{0.9}, 4, 1);
    Experiment live = experiment;
    live.source = {Source::Kind::File, path, 0, LiveOptions{.warmUp = 100, .history = 300, .strict = true}};
    session().open(live, {});
    ASSERT_TRUE(reaches(std::count(csv.begin(), csv.begin() + std::ptrdiff_t(half), '\n') - 1));
    append(csv.substr(half));
    ASSERT_TRUE(reaches(3'000));
    EXPECT_TRUE(session().playing());
    EXPECT_EQ(frame().results[0].items, runTo(planOf(csv, experiment), 3'000).results[0].items);

    append("1,2\n");
    settle();
    EXPECT_TRUE(session().atEnd());
    EXPECT_THAT(bannerText(), ::testing::HasSubstr("line 3002"));
    EXPECT_EQ(session().shown().baseline.back().step, 3'000U);

    live.k = 2;
    session().change(live, 0);
    settle();
    EXPECT_EQ(frame().step, 3'000U);
    EXPECT_EQ(frame().results[0].items.size(), 2U);

    session().seek(0);
    settle();
    EXPECT_EQ(frame().step, session().plan()->data->earliest());
    EXPECT_THAT(frame().step, ::testing::AllOf(::testing::Gt(2'600U), ::testing::Le(2'700U)));
}

TEST_F(WindowTest, LightsAHeldItemThatIsOlderThanLiveInputsHistory) {
    Experiment live = smallExperiment(&kLogDet, NoForgetting{}, 4, 1);
    live.algorithms = {{"sieve-streaming"}};
    live.source = {Source::Kind::File, scratch.write("long.csv", randomCsv(5'000, 1)), 0,
                   LiveOptions{100, 300}};
    session().open(live, {});
    ASSERT_TRUE(eventually([&] { return session().shown() && frame().step == 5'000; }));
    ViewState shown = session().shown();
    const ItemId item = shown.summary().front();
    ASSERT_LT(item, shown.projection->items.firstRecent());
    shown.stage.highlighted = std::make_shared<const std::vector<ItemId>>(1, item);

    const Projection::Point point = shown.projection->points[shown.projection->items.slotOf(item)];
    QImage image(21, 21, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    Dots().paint(painter, shown, {image.rect(), {point.x, point.y}, 1'000}, 1, false);
    EXPECT_GT(image.pixelColor(10, 10).alpha(), 200); // the others are paled to a quarter
}

TEST_F(WindowTest, SaysInEitherWorkspaceThatItWaitsForLiveRows) {
    const std::string path = scratch.write("slow.csv", "");
    Experiment live = smallExperiment(&kLogDet, Decay{0.9}, 4, 1);
    live.source = {Source::Kind::File, path, 0, LiveOptions{20, 300}};
    window->controller().open({live});
    const auto* notice = window->findChild<QLabel*>("waiting");
    for (const Workspace workspace : {Workspace::Browse, Workspace::Explore}) {
        window->pages().goTo(workspace);
        EXPECT_TRUE(notice->isVisible());
        EXPECT_THROW(find<Card>(), std::runtime_error);
    }
    std::ofstream(path) << randomCsv(50, 1);
    ASSERT_TRUE(eventually([&] { return bool(session().shown()); }));
    EXPECT_FALSE(notice->isVisible());
    EXPECT_NO_THROW(find<Card>("stage"));
}

TEST(LiveCommandLine, PrintsOneLineOfJsonEverySoManyItems) {
    const Scratch scratch;
    const std::string path = scratch.write("rows.csv", randomCsv(250, 3));
    const std::vector<std::string> usual{"run", path, "--tags", "tags", "--window", "40"};
    const auto with = [&](std::vector<std::string> more) {
        more.insert(more.begin(), usual.begin(), usual.end());
        return riffle(more);
    };
    for (const Outcome& outcome :
         {with({"--every", "100"}), with({"--every", "100", "--follow", "--warm-up", "20", "--at", "250"})}) {
        ASSERT_EQ(outcome.status, 0) << outcome.errors;
        std::istringstream lines(outcome.output);
        std::vector<int> steps;
        for (std::string line; std::getline(lines, line);) {
            const auto report = nlohmann::json::parse(line);
            steps.push_back(report["step"]);
            const auto whole = with({"--json", "--at", std::to_string(steps.back())}).json();
            for (const char* field : {"rows", "value", "mean_ratio"})
                EXPECT_EQ(report["results"][0][field], whole["results"][0][field]);
        }
        EXPECT_THAT(steps, ::testing::ElementsAre(100, 200, 250));
    }
    EXPECT_EQ(with({"--history", "5"}).status, 2);
    EXPECT_EQ(riffle({"inspect", path, "--follow"}).status, 2);
    for (const char* algorithm : {"salsa", "three-sieves:passes=2"})
        EXPECT_THAT(with({"--follow", "--warm-up", "20", "--algo", algorithm}).errors,
                    ::testing::HasSubstr("ive input"));
}

} // namespace
} // namespace riffle::testing
