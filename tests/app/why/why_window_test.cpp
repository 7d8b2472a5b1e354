#include "tests/app/window_fixture.h"
#include "widgets/charts/curve_chart.h"
#include "widgets/explore/summary_list.h"
#include "widgets/why/code_view.h"

namespace riffle::testing {
namespace {

TEST_F(WindowTest, StepsByDecisionAcrossItemsAndAsksAboutOne) {
    openPaused("sieves", 30);
    click("Why?");
    ASSERT_TRUE(eventually([&] { return !frame().why.decisions.empty(); }));
    for (std::size_t presses = frame().why.decisions.size(); presses > 0 && session().target() == 30;
         --presses)
        press(Qt::Key_Period);
    settle();
    ASSERT_EQ(frame().step, 31U);
    EXPECT_EQ(find<QLabel>("why-sentence")->text().toStdString(), frame().why.decisions.front().sentence);
    EXPECT_TRUE(find<CodeView>()->litLine());
    press(Qt::Key_Comma);
    settle();
    ASSERT_EQ(frame().step, 30U);
    EXPECT_EQ(find<QLabel>("why-sentence")->text().toStdString(), frame().why.decisions.back().sentence);

    click("Summary");
    QTest::mouseClick(find<SummaryList>(), Qt::LeftButton, {}, {100, 15});
    settle();
    EXPECT_THAT(find<QLabel>("why-verdict")->text().toStdString(),
                ::testing::HasSubstr("Item 1 is in the summary"));
}

TEST_F(WindowTest, RunsUntilAMarkAndComparesWithGhosts) {
    openPaused("sieves", 30);
    choose("until", "a threshold drops");
    click("Run until");
    ASSERT_TRUE(eventually([&] { return window->controller().settled(); }));
    EXPECT_EQ(frame().step, *std::upper_bound(window->controller().marks().steps()->begin(),
                                              window->controller().marks().steps()->end(), 30));

    const std::size_t lines = find<CurveChart>("utility")->plot().lines.size();
    click("Pin");
    type("k", "7");
    settle();
    ASSERT_EQ(find<CurveChart>("utility")->plot().lines.size(), 2 * lines - 1);
    EXPECT_EQ(find<CurveChart>("utility")->plot().lines.back().name, "Salsa, k 20");
    click("Unpin");
    EXPECT_EQ(find<CurveChart>("utility")->plot().lines.size(), lines);
}

} // namespace
} // namespace riffle::testing
