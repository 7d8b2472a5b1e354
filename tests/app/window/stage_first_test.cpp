#include "app/lessons/course.h"
#include "app/lessons/lesson.h"
#include "app/lessons/zoomed_window.h"
#include "app/window/term_tips.h"
#include "core/replay/explain/narration.h"
#include "tests/app/window_fixture.h"
#include "widgets/charts/curve_chart.h"
#include "widgets/explore/headline_figures.h"
#include "widgets/explore/score_model.h"
#include "widgets/explore/scoreboard.h"
#include "widgets/explore/summary_list.h"
#include "widgets/stage/stage.h"
#include "widgets/stage/stage_legend.h"
#include "widgets/stage/stage_view.h"
#include "widgets/style/card.h"
#include "widgets/style/painting.h"

#include <QMenuBar>

namespace riffle::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

class StageFirst : public WindowTest {
protected:
    void SetUp() override {
        WindowTest::SetUp();
        window->dashboard().setAllPanels(false);
        window->resize(1'366, 768);
    }
    void open(const std::string& demo, Step step) {
        window->controller().open({.experiment = demoNamed(demo).experiment, .position = step});
        ASSERT_TRUE(eventually([&] { return window->controller().settled(); }));
        layOut();
    }
    void layOut() {
        for (int round = 0; round < 8; ++round) QCoreApplication::processEvents();
        window->dashboard().stage().finishAnimation();
    }
    std::vector<std::string> cardsInSight() {
        std::vector<std::string> names;
        for (const Card* card : window->dashboard().findChildren<Card*>())
            if (card->isVisible() && !card->objectName().isEmpty())
                names.push_back(card->objectName().toStdString());
        std::ranges::sort(names);
        return names;
    }
    std::vector<std::string> cutShortTexts() {
        std::vector<std::string> texts;
        for (QWidget* widget : window->dashboard().findChildren<QWidget*>())
            if (widget->isVisible() &&
                !qobject_cast<SummaryList*>(widget)) // a user's title may be any length
                for (const DrawnText& drawn : textsOf(*widget))
                    if (drawn.isCutShort) texts.push_back(drawn.text.toStdString());
        return texts;
    }
    StageView& stage() { return *window->dashboard().stage().panes()[0]; }
};

TEST_F(StageFirst, GivesTheStageHalfTheWindowAndKeepsTheRestOneClickAway) {
    open("hurricanes", 4'000);
    EXPECT_THAT(cardsInSight(), ElementsAre("stage", "summary", "utility"));
    const QSize deck = find<Card>("stage")->parentWidget()->size();
    EXPECT_GT(deck.width() * deck.height(), 0.48 * 1'366 * 768);

    click("Scoreboard");
    click("Inside and why");
    EXPECT_THAT(cardsInSight(), ElementsAre("inside", "scoreboard", "stage", "why"));
    click("enlarge-scoreboard");
    EXPECT_THAT(cardsInSight(), ElementsAre("scoreboard"));
    press(Qt::Key_Escape);
    click("Summary");
    click("All panels");
    EXPECT_THAT(cardsInSight(), ElementsAre("cost", "inside", "scoreboard", "stage", "summary", "utility"));
    click("Stage first");
    click("sentence-count");
    type("k", "5");
    settle();
    EXPECT_EQ(frame().results[0].items.size(), 5U);
}

TEST_F(StageFirst, TheOpeningDemoMakesItsCase) {
    const Demo& demo = demos().front();
    for (const Step step : {demo.start, Step{8'000}, Step{11'859}}) {
        open(demo.name(), step);
        const ViewState shown = window->controller().shown();
        const AlgorithmResult& result = frame().results[0];
        EXPECT_GE(*shown.shareOf(0), 0.95);
        EXPECT_LE(10 * result.now.stored, shown.baseline.back().stored);
        EXPECT_LE(3 * totalCalls(result.curve, Answers::EveryItem),
                  totalCalls(shown.baseline, Answers::EveryItem));
    }
    open(demo.name(), demo.start);
    const ViewState shown = window->controller().shown();
    EXPECT_GT(shown.chanceOf(shown.summary().back()) - shown.chanceOf(shown.summary().front()), 0.3);
}

TEST_F(StageFirst, TableChartAndFiguresCountWorkAlike) {
    open("hurricanes", 4'000);
    for (const auto& [entry, comparison] :
         {std::pair("Count work with one answer at the end", "times more"),
          std::pair("Count work with an answer after every item", "times less")}) {
        click("answers");
        pickInMenu(entry);
        const QAbstractItemModel* table = window->findChild<Scoreboard*>()->model();
        const auto& lines = window->findChild<CurveChart*>("cost")->plot().lines;
        const auto callsInRow = [&](int row) {
            return table->index(row, ScoreModel::Calls).data(ScoreModel::kSortRole).toDouble();
        };
        EXPECT_NEAR(callsInRow(0), lines[1].points.back().y(), 0.5);
        EXPECT_NEAR(callsInRow(2), lines[0].points.back().y(), 0.5);
        const QString figure = headlineFigures(window->controller().shown()).back().figure;
        EXPECT_THAT(figure.toStdString(), HasSubstr(comparison));
        const double factor = std::max(callsInRow(0) / callsInRow(2), callsInRow(2) / callsInRow(0));
        EXPECT_NEAR(figure.section(' ', 0, 0).toDouble(), factor, 0.02 * factor);
    }
}

TEST_F(StageFirst, TheCameraFollowsWhatIsAliveUntilTheViewerPans) {
    const auto expectSummaryInView = [&] {
        const ViewState shown = window->controller().shown();
        for (const ItemId item : shown.summary())
            EXPECT_TRUE(QRectF(stage().rect())
                            .contains(stage().viewport().toPixel(
                                {shown.projection->at(item).x, shown.projection->at(item).y})));
    };
    const auto goTo = [&](Step step) {
        session().seek(step);
        settle();
        layOut();
    };
    open("storm-tracks", 300);
    expectSummaryInView();
    const Viewport first = stage().viewport();
    goTo(5'900);
    expectSummaryInView();
    EXPECT_NE(stage().viewport(), first);

    stage().zoomBy(1.5);
    const Viewport chosen = stage().viewport();
    goTo(300);
    EXPECT_EQ(stage().viewport(), chosen);
    click("Fit");
    layOut();
    expectSummaryInView();
}

TEST_F(StageFirst, ASentenceStaysWhileTheStreamPlaysAndWhenItPauses) {
    open("hurricanes", 4'000);
    const Narration told = *session().shown().narration;
    session().setSpeed(10'000);
    session().setPlaying(true);
    ASSERT_TRUE(eventually([&] { return frame().step > 4'020; }));
    session().setPlaying(false);
    settle();
    EXPECT_EQ(*session().shown().narration, told);
    const Step paused = frame().step;
    press(Qt::Key_Right);
    settle();
    EXPECT_EQ(session().shown().narration->step, paused + 1);
}

TEST_F(StageFirst, BallsComeWithoutTheirProofsUntilThoseMatterOrAreAskedFor) {
    const auto layers = [&] {
        std::vector<std::string> names;
        for (const Layer* layer : stage().shown().layers()) names.push_back(nameOf(*layer));
        return names;
    };
    open("balls", 900);
    EXPECT_THAT(layers(), ElementsAre("attraction balls, by list", "representative", "attraction point",
                                      "lone orphan"));
    EXPECT_THAT(frame().scene.note, HasSubstr("The chosen guess, 6.19, is below that"));
    auto* legend = find<StageLegend>();
    QTest::mouseClick(legend, Qt::LeftButton, {}, legend->placeOf("orphan").toPoint());
    EXPECT_THAT(layers(), Contains("orphan"));

    const auto& guesses = std::get<Guesses>(frame().scene.panels.front());
    session().inspect({0, {guesses.guesses[guesses.shown + 1].key}});
    settle();
    EXPECT_THAT(layers(), Contains("certificate"));
}

TEST_F(StageFirst, BucketsGetTheLargeViewAndWhyStandsBesideThem) {
    open("window-sample", 3'000);
    EXPECT_THAT(cardsInSight(), ElementsAre("inside", "summary", "utility"));
    window->controller().select(2'990);
    ASSERT_TRUE(eventually([&] { return frame().why.about.has_value(); }));
    EXPECT_THAT(cardsInSight(), ElementsAre("inside", "utility", "why"));
    EXPECT_EQ(find<QLabel>("why-sentence")->text().toStdString(), frame().why.decisions.front().sentence);
    press(Qt::Key_Escape);
    EXPECT_THAT(cardsInSight(), Contains("summary"));
}

TEST_F(StageFirst, NoDemoClipsItsTextAndEveryMarkExplainsItself) {
    for (const Demo& demo : demos()) {
        SCOPED_TRACE(demo.name());
        open(demo.name(), 400);
        EXPECT_THAT(cutShortTexts(), IsEmpty());
        for (const Layer& layer : frame().scene.layers)
            EXPECT_NE(explanationOf(qs(nameOf(layer))), "") << nameOf(layer);
        window->dashboard().raise(window->findChild<Card*>("inside"));
        layOut();
        EXPECT_THAT(cutShortTexts(), IsEmpty());
        window->dashboard().raise(window->findChild<Card*>("summary"));
    }
    for (const char* term : {"θ 0.233", "doubt", "variety (log-det)", "PDCIT+", "g 6.19", "Accuracy ε"})
        EXPECT_NE(explanationOf(term), "") << term;
    EXPECT_EQ(explanationOf("Bobolink going home"), "");
}

TEST_F(StageFirst, PresentingLeavesRoomForTwentyPixelTypeInEveryLesson) {
    const auto smallestType = [&] {
        layOut();
        return zoomForPresenting({1'366, 768}, window->minimumSizeHint()) *
               fontFor(TextStyle::Small).pixelSize();
    };
    open("hurricanes", 4'000);
    press(Qt::Key_F5);
    EXPECT_TRUE(window->menuBar()->isHidden());
    EXPECT_ANY_THROW(find<QAbstractButton>("sentence-count"));
    EXPECT_GE(smallestType(), 19.999);
    for (const char* demo : {"hurricanes", "speeches"}) {
        open(demo, 400);
        for (const CourseLesson& unit : course()) {
            for (const LessonStep& step : readLesson(unit.path).steps) {
                for (const auto& views : {step.opening.views, step.outcome.value_or(step.opening).views}) {
                    window->dashboard().showOnly(views);
                    EXPECT_GE(smallestType(), 19.999)
                        << step.title << ' ' << window->minimumSizeHint().width() << 'x'
                        << window->minimumSizeHint().height();
                }
            }
        }
    }
}

} // namespace
} // namespace riffle::testing
