#include "tests/app/window_fixture.h"
#include "widgets/explore/dashboard.h"
#include "widgets/inside/inside_view.h"
#include "widgets/stage/overlays.h"
#include "widgets/stage/stage_view.h"
#include "widgets/style/card.h"

namespace riffle::testing {
namespace {

TEST_F(WindowTest, DraggingTheRangeAndTheHandleEditsTheExperiment) {
    openPaused("expiring-sample", 3'000);
    auto* stage = find<StageView>();
    const Box before = session().plan()->estimand->region;
    const QPoint middle = Overlays(session().shown(), stage->viewport()).pixelsOf(before).center().toPoint();
    QTest::mousePress(stage, Qt::LeftButton, {}, middle);
    QTest::mouseMove(stage, middle + QPoint(30, 0));
    QTest::mouseRelease(stage, Qt::LeftButton, {}, middle + QPoint(30, 0));
    settle();
    const Box after = session().plan()->experiment.region.value();
    EXPECT_GT(after.low.x, before.low.x);
    EXPECT_NEAR(after.high.x - after.low.x, before.high.x - before.low.x, 1e-9);

    window->grab();
    auto* forecast = window->pages().showView("look-ahead")->findChild<InsideView*>();
    QTest::mouseClick(forecast, Qt::LeftButton, {}, forecast->hotSpots().at(0).box.center().toPoint());
    settle();
    EXPECT_NEAR(session().plan()->experiment.ahead.amount, 3'000, 200);
    EXPECT_EQ(frame().step, 3'000U);
}

TEST_F(WindowTest, TheUniformityTrialRunsWhilePausedAndEveryEstimateDraws) {
    openPaused("window-sample", 900);
    click("Is it uniform?");
    ASSERT_TRUE(eventually([&] {
        const auto trial = window->controller().shown().uniformity;
        return trial && trial->note.find("Chi-square") != std::string::npos;
    }));
    click("Answer");
    for (const EstimatorEntry& entry : estimators()) {
        if (!entry.objectionTo(Model::Window, *session().plan()->data).empty()) continue;
        choose("estimate", QString::fromStdString(entry.title));
        settle();
        window->grab();
        EXPECT_EQ(session().plan()->estimand->entry, &entry) << bannerText();
        EXPECT_TRUE(frame().results.at(0).now.answered) << entry.name;
    }
}

} // namespace
} // namespace riffle::testing
