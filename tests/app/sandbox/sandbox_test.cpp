#include "app/sandbox/sandbox.h"

#include "app/arguments/command_line.h"
#include "app/arguments/invocation.h"
#include "app/document/document_file.h"
#include "app/sandbox/sandbox_presets.h"
#include "tests/app/window_fixture.h"
#include "tests/support/fixtures.h"
#include "widgets/explore/dashboard.h"
#include "widgets/stage/stage.h"
#include "widgets/stage/stage_view.h"

#include <QMessageBox>
#include <QSpinBox>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

std::vector<Experiment> drawingsToKeep() {
    const Source points =
        drawnSource(DrawnKind::Points, {{.at = {0.1, -2}}, {.at = {1.0 / 3, 1e-7}, .life = 4}});
    const Source sets =
        drawnSource(DrawnKind::Sets, {{.tags = {"it's", "né"}, .life = 2}, {.tags = {"none"}}});
    std::vector<Experiment> all{
        drawnExperiment(points), {.source = points}, {.source = sets, .forgetting = Window{{3}}}};
    for (const Source& source : {points, sets})
        for (const SandboxPreset& preset : sandboxPresets(*drawnKindOf(source)))
            all.push_back(preset.on(source));
    return all;
}

TEST(Drawing, SurvivesAFileAndACommandLine) {
    const Scratch scratch;
    const std::string path = scratch.path("drawn.riffle");
    for (const Experiment& experiment : drawingsToKeep()) {
        const std::vector<std::string> arguments = experimentArguments(experiment);
        SCOPED_TRACE(commandFor({experiment}, nullptr));
        EXPECT_TRUE(parseInvocation(arguments).experiment == experiment);
        saveDocument({experiment}, path);
        EXPECT_TRUE(readDocument(path).document.experiment == experiment);
        const Outcome outcome = riffle({"run", path});
        EXPECT_EQ(outcome.status, 0) << outcome.errors;
    }
}

TEST(Drawing, RunsAsSpelledOutWithItsLifetimes) {
    const auto valueOf = [](std::vector<std::string> arguments) {
        arguments.insert(arguments.end(), {"--json"});
        return riffle(arguments).json()["results"][0]["value"].get<double>();
    };
    EXPECT_EQ(valueOf({"run", "sets:a b c,2;c d;none", "--algo", "greedy"}), 3);
    EXPECT_EQ(valueOf({"run", "sets:a b c,2;c d;none", "--algo", "greedy", "--no-forgetting"}), 5);
    EXPECT_EQ(valueOf({"run", "drawn:-90,0,2;0,0;3,4", "--algo", "exact-diameter"}), 5);
}

TEST(Drawing, NamesWhatIsWrongWithIt) {
    for (const auto& [argument, message] : {std::pair("drawn:1,2;3", "item 2"),
                                            {"drawn:1,x", "is not a number"},
                                            {"drawn:1,2,0", "whole number"},
                                            {"drawn:1,1e30", "coordinate"},
                                            {"sets:a,b,c", "spaces between"},
                                            {"sets:a;,3", "at least one tag"},
                                            {"drawn:", "empty"}}) {
        const Outcome outcome = riffle({"run", argument});
        EXPECT_NE(outcome.status, 0) << argument;
        EXPECT_THAT(outcome.errors, HasSubstr(message));
    }
    const std::string file =
        R"({"format": 1, "data": {"points": [{"x": 1, "y": 2, "life": -1}]}, "experiment": {}})";
    EXPECT_THAT(messageOf<DataError>([&] { parseDocument(file, "x.riffle"); }),
                ::testing::AllOf(HasSubstr("data.points"), HasSubstr("lifetime")));
}

class SandboxTest : public WindowTest {
protected:
    void SetUp() override {
        WindowTest::SetUp();
        window->findChild<QAction*>("draw-points")->trigger();
        rest();
    }
    /// Leaves no copy to recover.
    void TearDown() override {
        window->documentFile().saveTo(QString::fromStdString(scratch.path("left.riffle")));
        EXPECT_TRUE(eventually([&] { return !window->documentFile().hasUnsavedWork(); }));
    }

    void rest() {
        ASSERT_TRUE(
            eventually([&] { return window->controller().settled() && window->sandbox().settled(); }));
        QApplication::processEvents();
    }
    StageView* pane() { return window->dashboard().stage().panes()[0]; }
    QPoint pixel(QPointF at) { return pane()->viewport().toPixel(at).toPoint(); }
    void clickAt(QPointF at) { QTest::mouseClick(pane(), Qt::LeftButton, {}, pixel(at)); }
    void drag(QPointF from, QPointF to) {
        QTest::mousePress(pane(), Qt::LeftButton, {}, pixel(from));
        for (int part = 1; part <= 4; ++part) {
            QTest::mouseMove(pane(), pixel(from + (to - from) * part / 4));
            rest();
        }
        QTest::mouseRelease(pane(), Qt::LeftButton, {}, pixel(to));
        rest();
    }
    void undo() {
        QTest::keyClick(window.get(), Qt::Key_Z, Qt::ControlModifier);
        rest();
    }
    void typeLines(const QStringList& lines) {
        auto* text = find<QPlainTextEdit>("drawing-text");
        EXPECT_TRUE(text->hasFocus());
        for (const QString& line : lines) {
            QTest::keyClicks(text, line);
            QTest::keyClick(text, Qt::Key_Return);
        }
        rest();
    }
    const DrawnItems& drawn() { return session().plan()->experiment.source.drawn; }
    std::string verdict() { return find<QLabel>("verdict")->text().toStdString(); }
};

TEST_F(SandboxTest, StaysEmptyUntilSomethingIsDrawn) {
    press(Qt::Key_Space);
    press(Qt::Key_End);
    rest();
    EXPECT_EQ(frame().step, 0);
    EXPECT_EQ(bannerText(), "");
    EXPECT_THAT(verdict(), HasSubstr("can you push SieveStreaming? It promises 40%"));
}

TEST_F(SandboxTest, PointsOnOneSpotDoNotFillTheSieveButNearOnesFoolIt) {
    for (const QPointF at : {QPointF(8, 2), QPointF(8, 2), QPointF(8, 2), QPointF(1, 8), QPointF(15, 8)})
        clickAt(at);
    rest();
    EXPECT_THAT(frame().results[0].items, ::testing::ElementsAre(0, 3, 4));
    click("Clear");
    for (const QPointF at :
         {QPointF(8, 2), QPointF(8.25, 2), QPointF(8, 2.25), QPointF(1, 8), QPointF(15, 8)})
        clickAt(at);
    rest();
    EXPECT_THAT(verdict(), ::testing::ContainsRegex("Worst so far: [56][0-9]%"));
}

TEST_F(SandboxTest, EachClickAddsAPointAndTheViewHoldsStill) {
    pane()->zoomBy(1.2);
    const Viewport view = pane()->viewport();
    for (const QPointF at : {QPointF(3, 4), QPointF(12, 4), QPointF(8, 8), QPointF(8, 2)}) clickAt(at);
    rest();
    ASSERT_EQ(drawn().size(), 4);
    EXPECT_NEAR(drawn()[1].at.x, 12, 1 / view.scale);
    EXPECT_NEAR(drawn()[1].at.y, 4, 1 / view.scale);
    EXPECT_EQ(frame().step, 4);
    EXPECT_TRUE(pane()->viewport() == view);
    ASSERT_TRUE(window->controller().shown().optimum);
    EXPECT_EQ(window->controller().shown().optimum->curve.size(), 4);
    undo();
    EXPECT_EQ(drawn().size(), 3);
}

TEST_F(SandboxTest, ASprayIsOneStepAndSoIsClearing) {
    clickAt({2, 2});
    drag({4, 5}, {12, 5});
    const DrawnItems sprayed = drawn();
    EXPECT_GT(sprayed.size(), 10);
    click("Clear");
    rest();
    EXPECT_EQ(frame().step, 0);
    EXPECT_FALSE(pane()->grab().isNull());
    undo();
    EXPECT_EQ(drawn(), sprayed);
    EXPECT_EQ(frame().step, sprayed.size());
    undo();
    EXPECT_EQ(drawn().size(), 1);
}

TEST_F(SandboxTest, ErasesPansAndSetsLifetimes) {
    for (const QPointF at : {QPointF(3, 4), QPointF(12, 4), QPointF(8, 8)}) clickAt(at);
    click("Erase");
    clickAt({12, 4});
    click("Set life");
    find<QSpinBox>("drawing-life")->setValue(1);
    clickAt({3, 4});
    rest();
    ASSERT_EQ(drawn().size(), 2);
    EXPECT_EQ(session().plan()->stream.activeItems(2), std::vector<ItemId>{1});

    click("Pan");
    const QPointF centre = pane()->viewport().centre;
    drag({5, 5}, {7, 5});
    EXPECT_LT(pane()->viewport().centre.x(), centre.x());
    click("Draw");
    clickAt({6, 6});
    rest();
    ASSERT_EQ(drawn().size(), 3);
    EXPECT_EQ(drawn().back().life, 1);
}

TEST_F(SandboxTest, TakesTypedPointsAndNamesABadLine) {
    click("Type");
    typeLines({"1, 2", "3,4,5", "oops"});
    EXPECT_EQ(drawn(), (DrawnItems{{.at = {1, 2}}, {.at = {3, 4}, .life = 5}}));
    EXPECT_THAT(verdict(), HasSubstr("Line 3"));
}

TEST_F(SandboxTest, TypedSetsFoolGreedy) {
    window->sandbox().openSets();
    rest();
    typeLines({"b c e f", "a b c", "d e f", "x y z"});
    choose("starter", "Fool Greedy");
    rest();
    EXPECT_THAT(verdict(), HasSubstr("Worst so far: 89% of the optimum, at item 4"));
}

TEST_F(SandboxTest, EveryStarterRunsEmptyAndDrawnOn) {
    for (const int items : {0, 1}) {
        if (items > 0) drag({4, 5}, {8, 5});
        for (const SandboxPreset& preset : sandboxPresets(DrawnKind::Points)) {
            choose("starter", QString::fromStdString(preset.title));
            rest();
            EXPECT_TRUE(preset.describes(session().plan()->experiment)) << preset.title;
            EXPECT_THAT(verdict(), HasSubstr("promises"));
            EXPECT_FALSE(window->grab().isNull());
        }
    }
}

TEST_F(SandboxTest, SaysWhenTheStreamHasGrownTooLarge) {
    DrawnItems items(kMostOptimumSteps + 1);
    for (std::size_t i = 0; i < items.size(); ++i) items[i].at.x = double(i % 5);
    window->controller().open(
        {sandboxPresets(DrawnKind::Points)[0].on(drawnSource(DrawnKind::Points, items)), {}, {}, 0});

    rest();
    EXPECT_THAT(verdict(), HasSubstr("too large"));
}

TEST_F(SandboxTest, AsksBeforeAnUnsavedDrawingIsLeft) {
    clickAt({3, 4});
    rest();
    window->sandbox().openSets();
    QTest::keyClick(find<QMessageBox>("unsaved-drawing"), Qt::Key_Escape);
    rest();
    const DrawnItems kept = drawn();
    ASSERT_EQ(kept.size(), 1);

    const QString path = QString::fromStdString(scratch.path("mine.riffle"));
    window->documentFile().saveTo(path);
    window->sandbox().openSets();
    ASSERT_TRUE(eventually([&] { return drawn().empty(); }));
    window->opener().openFile(path);
    EXPECT_TRUE(eventually([&] { return drawn() == kept; }));
}

} // namespace
} // namespace riffle::testing
