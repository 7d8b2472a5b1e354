#include "tests/app/window_fixture.h"
#include "widgets/charts/curve_chart.h"
#include "widgets/inside/inside_view.h"
#include "widgets/stage/stage_legend.h"
#include "widgets/stage/stage_view.h"

#include <QSlider>

namespace riffle::testing {
namespace {

const Balls& firstBalls(const Frame& frame) {
    return std::get<Balls>(frame.scene.layers.front());
}

TEST_F(WindowTest, ClickingAGuessShowsItsBallsAndTheLegendHidesThem) {
    openPaused("balls", 900);
    auto* inside = find<InsideView>();
    inside->repaint();
    const auto& spots = inside->hotSpots();
    const HotSpot row = *std::find_if(spots.rbegin(), spots.rend(),
                                      [](const HotSpot& spot) { return spot.part.has_value(); });
    ASSERT_THAT(row.tip.toStdString(), ::testing::HasSubstr("fails"));
    QTest::mouseClick(inside, Qt::LeftButton, {}, row.box.center().toPoint());
    settle();
    for (const Balls::Ball& ball : firstBalls(frame()).balls) EXPECT_EQ(ball.radius, 2 * *row.part);

    auto* stage = find<StageView>();
    const auto picture = [&] {
        stage->finishAnimation();
        return stage->grab().toImage();
    };
    auto* legend = find<StageLegend>();
    const QImage withBalls = picture();
    QTest::mouseClick(legend, Qt::LeftButton, {}, legend->placeOf(firstBalls(frame()).name).toPoint());
    EXPECT_FALSE(picture() == withBalls);
    QTest::mouseClick(legend, Qt::LeftButton, {}, legend->placeOf(firstBalls(frame()).name).toPoint());
    EXPECT_TRUE(picture() == withBalls);
}

TEST_F(WindowTest, TheSliderForFewerCentresAndTheMetricAgreeWithTheCommandLine) {
    openPaused("balls", 900);
    QTest::keyClick(find<QSlider>("k-prime"), Qt::Key_Down);
    choose("metric", "Along the axes (L1)");
    settle();
    const auto printed =
        riffle({"run", "demo:balls", "--k-prime", "6", "--metric", "l1", "--at", "900", "--json"})
            .json()["results"][0];
    const AlgorithmResult& result = frame().results[0];
    EXPECT_EQ(result.items.size(), 6U);
    EXPECT_EQ(printed["value"], result.now.value);
    EXPECT_EQ(printed["hi"], result.now.bracket->hi);
    EXPECT_EQ(printed["baseline"]["algorithm"], "farthest-first");
    EXPECT_EQ(printed["ratio"], session().shown().shareOf(0).value());
    EXPECT_EQ(find<CurveChart>("cost")->plot().lines[0].points.back().y(), printed["active"]);
    type("k", "2");
    settle();
    EXPECT_EQ(frame().results[0].items.size(), 2U);
}

TEST_F(WindowTest, OnTheDatasClockItemsExpireWhileNothingArrives) {
    openPaused("reorder", 6);
    ASSERT_EQ(session().pace(), Pace::Clock);
    ASSERT_EQ(frame().results[0].now.active, 6U);
    choose("speed", "10 seconds/s");
    press(Qt::Key_Space);
    ASSERT_TRUE(eventually([&] { return frame().results[0].now.active < 6; }));
    EXPECT_EQ(frame().step, 6U);
    settle();
    EXPECT_EQ(frame().results[0].now.active, 0U);
    EXPECT_EQ(session().shown().baselineOnStage()->now.value, 0);
}

TEST_F(WindowTest, LullsCanBeSkipped) {
    const std::string file = scratch.write("f.csv", "time,end,x\n1,3,1\n2,4,2\n3,5,3\n1e9,1000000001,4\n");
    session().open({.source = {Source::Kind::File, file}, .forgetting = ExpiryColumn{"end"}}, {0, false, 10});
    settle();
    choose("pace", "Clock, skip lulls");
    press(Qt::Key_Space);
    settle(); // three years without the skip
    EXPECT_EQ(frame().step, 4U);
}

TEST_F(WindowTest, TheBaselineFollowsTheQuestionLookedInto) {
    openPaused("diameter", 700);
    const auto results = riffle({"run", "demo:diameter", "--at", "700", "--json"}).json()["results"];
    EXPECT_EQ(results[0]["baseline"]["value"], session().shown().baseline.back().value);
    click("enclosing-ball");
    settle();
    EXPECT_EQ(results[1]["baseline"]["value"], session().shown().baseline.back().value);
    EXPECT_EQ(find<CurveChart>("utility")->plot().lines.size(), 2U);
}

} // namespace
} // namespace riffle::testing
