#include "tests/app/window_fixture.h"
#include "widgets/charts/curve_chart.h"
#include "widgets/charts/memory_strip.h"
#include "widgets/explore/dashboard.h"
#include "widgets/explore/summary_list.h"
#include "widgets/inside/inside_view.h"
#include "widgets/stage/stage_view.h"

#include <QAction>
#include <QFileDialog>
#include <QMimeData>
#include <QSlider>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

TEST_F(WindowTest, OpensPlayingThenPausesStepsAndRestarts) {
    window->opener().openDemo("birds");
    ASSERT_TRUE(eventually(
        [&] { return session().shown() && frame().step > 5 && !session().shown().baseline.empty(); }));
    click("Play");
    settle();
    const Step paused = frame().step;
    QTest::qWait(150);
    EXPECT_EQ(frame().step, paused);

    press(Qt::Key_Right);
    press(Qt::Key_Right);
    click("Step back");
    settle();
    EXPECT_EQ(frame().step, paused + 1);
    press(Qt::Key_Home);
    settle();
    EXPECT_EQ(frame().step, 0U);
    press(Qt::Key_Space);
    EXPECT_TRUE(eventually([&] { return frame().step > 0; }));
}

TEST_F(WindowTest, PlayingSeekingAndTheCommandLineAgree) {
    openPaused("earthquakes", 0);
    choose("speed", "Full speed");
    press(Qt::Key_Space);
    settle();
    const Frame played = frame();
    ASSERT_EQ(played.step, 1'707U);

    auto* scrubber = find<QSlider>("scrubber");
    QTest::mouseClick(scrubber, Qt::LeftButton, {}, scrubber->rect().center());
    settle();
    EXPECT_NEAR(frame().step, 853, 10);
    const auto results =
        riffle({"run", "demo:earthquakes", "--at", std::to_string(frame().step), "--json"}).json()["results"];
    ASSERT_EQ(results.size(), frame().results.size());
    for (std::size_t i = 0; i < results.size(); ++i) {
        const AlgorithmResult& result = frame().results[i];
        std::vector<std::size_t> rows;
        for (const ItemId item : result.items) rows.push_back(session().plan()->data->row(item) + 1);
        EXPECT_EQ(results[i]["rows"], nlohmann::json(rows));
        EXPECT_EQ(results[i]["value"], result.now.value);
        EXPECT_EQ(results[i]["mean_ratio"], meanShare(result.curve, session().shown().baseline).value());
    }
    press(Qt::Key_End);
    settle();
    EXPECT_TRUE(frame() == played);
}

TEST_F(WindowTest, AChangedSettingRerunsToTheSameStep) {
    openPaused("birds", 700);
    QTest::keyClick(find<QSlider>("k"), Qt::Key_Up);
    settle();
    EXPECT_EQ(frame().step, 700U);
    EXPECT_EQ(frame().results[0].items.size(), 7U);

    type("k", "3");
    type("eps", "0.35");
    click("refine");
    type("memory", "1,000");
    settle();
    EXPECT_EQ(find<QLineEdit>("memory-field")->text(), "2.74 years"); // a bare number keeps the unit, days
    type("memory", "1000 items");
    settle();
    EXPECT_EQ(frame().step, 700U);
    EXPECT_EQ(riffle({"run", "demo:birds", "-k", "3", "--half-life", "1000", "--algo",
                      "pdcit+:eps=0.35,refine=false", "--at", "700", "--json"})
                  .json()["results"][0]["value"],
              frame().results[0].now.value);

    choose("model", "Count while in a window");
    settle();
    EXPECT_EQ(session().shown().plan->stream.model(), Model::Window);
}

TEST_F(WindowTest, AddsLooksIntoAndRemovesAlgorithms) {
    openPaused("birds", 200);
    addAlgorithm("pdcit");
    settle();
    ASSERT_EQ(frame().results.size(), 4U);
    EXPECT_EQ(session().shown().inspected()->title, "PDCIT");
    EXPECT_EQ(find<CurveChart>("utility")->plot().lines.size(), 5U);
    click("pndcit");
    settle();
    EXPECT_EQ(session().shown().inspected()->title, "PNDCIT");
    for (const char* name :
         {"remove-pdcit+", "remove-pdcit", "remove-pndcit", "remove-biased-reservoir", "baseline"}) {
        click(name);
        settle();
    }
    EXPECT_TRUE(find<CurveChart>("utility")->plot().lines.empty());
    EXPECT_FALSE(window->grab().isNull());
}

TEST_F(WindowTest, BadInputLeavesTheExperimentAsItWas) {
    openPaused("birds", 300);
    const auto plan = session().plan();
    const auto expectRefused = [&](const char* message) {
        settle();
        EXPECT_THAT(bannerText(), HasSubstr(message));
        EXPECT_EQ(session().shown().plan, plan);
        EXPECT_EQ(frame().step, 300U);
        EXPECT_EQ(find<QLineEdit>("k-field")->text(), "6");
    };
    for (const auto& [path, message] :
         {std::pair(scratch.path("absent.csv"), "Cannot open"),
          std::pair(scratch.write("empty.csv", ""), "is empty"),
          std::pair(scratch.write("binary.csv", std::string(9, '\1')), "binary"),
          std::pair(scratch.write("ragged.csv", "x,y\n1,2\n3\n"), "row 2")}) {
        window->opener().openFile(QString::fromStdString(path));
        EXPECT_THAT(importMessages(), HasSubstr(message));
        importDialog()->accept();
        importDialog()->reject();
        settle();
        EXPECT_EQ(session().shown().plan, plan);
        EXPECT_EQ(frame().step, 300U);
    }
    window->activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
    type("k", "0");
    expectRefused("k must be");
    type("k", "3000");
    expectRefused("at most 500");
    type("memory", "soon");
    expectRefused("not a length");
}

TEST_F(WindowTest, ABadFirstFileFallsBackToTheDemo) {
    session().open({.source = {Source::Kind::File, "absent.csv"}}, {});
    ASSERT_TRUE(eventually([&] { return bool(session().shown()); }));
    EXPECT_THAT(bannerText(), HasSubstr("absent.csv"));
}

TEST_F(WindowTest, OpensByDropAndByMenu) {
    QMimeData dropped;
    dropped.setUrls(
        {QUrl::fromLocalFile(QString::fromStdString(scratch.write("a.csv", "x,y\n1,2\nNaN,3\n4,7\n")))});
    QDragEnterEvent enter({500, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QDropEvent drop({500, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QCoreApplication::sendEvent(window.get(), &enter);
    QCoreApplication::sendEvent(window.get(), &drop);
    confirmImport();
    EXPECT_EQ(frame().results[0].items.size(), 3U);

    window->activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
    QTest::keyClick(window.get(), Qt::Key_O, Qt::ControlModifier);
    auto* name = find<QFileDialog>()->findChild<QLineEdit*>("fileNameEdit");
    name->setText(QString::fromStdString(scratch.write("b.dat", "1 2\n2 3\n")));
    QTest::keyClick(name, Qt::Key_Return);
    confirmImport();
    EXPECT_EQ(session().plan()->data->tagNames().size(), 3U);
    EXPECT_EQ(bannerText(), "");
}

TEST_F(WindowTest, ColumnsCanBeGivenOtherRoles) {
    openPaused("earthquakes", 100);
    click("Columns…");
    for (const char* name : {"depth_km", "magnitude"})
        pickInPreview(ColumnTable::kRoleRow, static_cast<int>(session().plan()->data->table().indexOf(name)),
                      "feature");
    importDialog();
    choose("Scale features", "As they are");
    confirmImport();
    EXPECT_EQ(session().shown().projection->kind, Projection::Kind::Plane);
    EXPECT_EQ(session().shown().projection->yName, "magnitude");
}

TEST_F(WindowTest, ALongLoadShowsProgressAndCanBeCancelled) {
    openPaused("topics", 50);
    const auto plan = session().plan();
    type("items", "100000000");
    ASSERT_TRUE(eventually([&] { return session().progress().has_value(); }));
    click("Cancel");
    settle();
    EXPECT_EQ(session().plan(), plan);
    EXPECT_EQ(find<QLineEdit>("items-field")->text(), "20,000");
}

TEST_F(WindowTest, CancellingASlowRerunGoesBackToWhatIsShown) {
    openPaused("digits", 1'200);
    const auto plan = session().plan();
    type("k", "500");
    ASSERT_TRUE(eventually([&] { return session().plan() != plan && session().progress().has_value(); }));
    press(Qt::Key_Escape);
    settle();
    EXPECT_EQ(session().plan(), plan);
    EXPECT_EQ(frame().step, 1'200U);
}

TEST_F(WindowTest, ClosesWhileEveryThreadIsBusy) {
    Experiment experiment = demoNamed("clusters").experiment;
    experiment.source.items = 3'000'000;
    session().open(experiment, {0, true, INFINITY});
    ASSERT_TRUE(eventually([&] { return session().shown() && frame().step > 2'000; }));
    type("items", "50000000");
    ASSERT_EQ(session().activity(), Session::Activity::Loading);
    const std::weak_ptr<const Plan> plan = session().plan();
    EXPECT_TRUE(window->close());
    window.reset();
    QCoreApplication::processEvents();
    EXPECT_TRUE(plan.expired()); // no thread is left to hold it
}

TEST_F(WindowTest, PointingInOneViewMarksTheItemInAll) {
    openPaused("earthquakes", 900);
    const ItemId first = session().shown().summary().front();
    QTest::mouseClick(find<SummaryList>(), Qt::LeftButton, {}, {100, 15});
    for (const ItemView* view : window->dashboard().findChildren<ItemView*>())
        EXPECT_EQ(view->pointing().selected, first);

    auto* stage = find<StageView>();
    const ItemId last = session().shown().summary().back();
    const Projection::Point point = session().shown().projection->points[last];
    const QPointF pixel = stage->viewport().toPixel({point.x, point.y});
    QTest::mouseMove(window->windowHandle(), stage->mapTo(window.get(), pixel.toPoint()));
    EXPECT_EQ(find<MemoryStrip>()->pointing().hovered, last);

    session().seek(0);
    settle();
    EXPECT_FALSE(stage->pointing().foremost());
}

TEST_F(WindowTest, TheStageZoomsAtThePointerPansAndFits) {
    openPaused("clusters", 500);
    auto* stage = find<StageView>();
    const Viewport whole = stage->viewport();
    const QPoint at(200, 120);
    QWheelEvent wheel(at, stage->mapToGlobal(at), {}, {0, 240}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
    QCoreApplication::sendEvent(stage, &wheel);
    EXPECT_GT(stage->viewport().scale, whole.scale);
    EXPECT_LT(QLineF(stage->viewport().toPixel(whole.toWorld(at)), at).length(), 1e-6);

    QTest::mousePress(stage, Qt::LeftButton, {}, at);
    QTest::mouseMove(stage, at + QPoint(40, 30));
    QTest::mouseRelease(stage, Qt::LeftButton, {}, at + QPoint(40, 30));
    EXPECT_LT(QLineF(stage->viewport().toPixel(whole.toWorld(at)), at + QPoint(40, 30)).length(), 1e-6);
    click("Fit");
    EXPECT_TRUE(stage->viewport() == whole);
}

TEST_F(WindowTest, ClickingAnInstanceShowsItsLadder) {
    openPaused("birds", 800);
    auto* inside = find<InsideView>();
    inside->repaint();
    const auto& spots = inside->hotSpots();
    const HotSpot bar = *std::find_if(spots.rbegin(), spots.rend(),
                                      [](const HotSpot& spot) { return spot.part.has_value(); });
    QTest::mouseClick(inside, Qt::LeftButton, {}, bar.box.center().toPoint());
    settle();
    EXPECT_EQ(frame().inspection.focus.part, bar.part);
    EXPECT_THAT(std::get<Ladder>(frame().scene.panels[1]).title, HasSubstr("Thresholds in "));
}

TEST_F(WindowTest, CancellingTheFirstRunOfADocumentKeepsItsExperiment) {
    openPaused("topics", 50);
    Experiment slow = demoNamed("digits").experiment;
    slow.k = 500;
    window->controller().open({.experiment = slow, .position = 1'200});
    ASSERT_TRUE(
        eventually([&] { return session().plan()->experiment == slow && session().progress().has_value(); }));
    press(Qt::Key_Escape);
    settle();
    EXPECT_TRUE(session().plan()->experiment == slow);
    EXPECT_EQ(frame().step, 0U);
}

} // namespace
} // namespace riffle::testing
