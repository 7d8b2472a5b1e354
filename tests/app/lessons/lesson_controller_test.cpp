#include "app/lessons/zoomed_window.h"
#include "tests/app/lessons/lesson_fixture.h"
#include "widgets/lessons/start_page.h"
#include "widgets/panel/experiment_form.h"
#include "widgets/style/card.h"

#include <QGraphicsProxyWidget>
#include <QPointer>
#include <QPushButton>
#include <QSignalSpy>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

const std::string kSmallLesson = R"(@title Mine
# First
@run demo:coauthors -k 3 --algo greedy --at 10
@show answer value
@controls k
At {item}.
@ask Then?
@wrong Less
@right More
@then
@set at=40
At {item}.
# Second
Words.
)";

TEST_F(LessonTest, RunsToTheMomentAndOnlyThenGivesTheAnswer) {
    window->opener().openFile(write(kSmallLesson));
    await();
    EXPECT_EQ(page().text, "At 10.");
    EXPECT_FALSE(window->findChild<ExperimentPanel*>()->isVisible());
    EXPECT_FALSE(window->findChild<Card*>("stage")->isVisible());
    press(Qt::Key_1);
    EXPECT_EQ(page().chosen, 0);
    EXPECT_FALSE(page().right);
    await();
    EXPECT_EQ(frame().step, 40);
    EXPECT_EQ(page().right, 1);
    EXPECT_THAT(find<QLabel>("lesson-outcome")->accessibleName().toStdString(), HasSubstr("Not so. At 40."));
}

TEST_F(LessonTest, SaysThatItPlaysUntilTheMomentIsReached) {
    open(write(kSmallLesson));
    const auto state = [&] { return find<QLabel>("state")->text().toStdString(); };
    EXPECT_THAT(state(), HasSubstr("Paused"));
    press(Qt::Key_1);
    EXPECT_TRUE(eventually([&] { return state().starts_with("Playing"); }));
    await();
    EXPECT_THAT(state(), HasSubstr("Paused"));
}

TEST_F(LessonTest, AControlChangesTheRunAndResetBringsItBack) {
    open(write(kSmallLesson));
    type("k", "5");
    await();
    EXPECT_EQ(frame().results[0].items.size(), 5);
    click("Reset");
    await();
    EXPECT_EQ(frame().results[0].items.size(), 3);
    EXPECT_THROW(find<QAbstractButton>("Reset"), std::runtime_error);
}

TEST_F(LessonTest, ReloadsAtTheSameStepAndKeepsItIfTheFileBreaks) {
    open(write(kSmallLesson));
    answer(1);
    next();
    const auto reload = [&](const std::string& text) {
        write(text);
        QTest::keyClick(window.get(), Qt::Key_R, Qt::ControlModifier);
        await();
    };
    reload(kSmallLesson + "More.\n@check item = 41\n");
    EXPECT_EQ(page().text, "Words.\nMore.");
    EXPECT_THAT(bannerText(), HasSubstr("mine.lesson, line 16: item = 41 does not hold"));
    reload(kSmallLesson + "@oops\n");
    EXPECT_THAT(bannerText(), HasSubstr("mine.lesson, line 15"));
    EXPECT_EQ(page().text, "Words.\nMore.");
    reload(kSmallLesson);
    EXPECT_EQ(bannerText(), "");
}

TEST_F(LessonTest, AnUnknownNameListsTheLessonsAndADemoPlays) {
    open("nothing");
    EXPECT_THAT(bannerText(), HasSubstr("rule-of-three"));
    EXPECT_TRUE(session().playing());
}

TEST_F(LessonTest, OpeningOtherDataLeavesTheLesson) {
    open(write(kSmallLesson));
    window->opener().openDemo("storms");
    await();
    EXPECT_FALSE(window->lessons().isOpen());
    EXPECT_TRUE(window->findChild<ExperimentPanel*>()->isVisible());
    for (const char* name : {"stage", "memory", "utility", "cost", "summary", "inside"})
        EXPECT_TRUE(window->findChild<Card*>(name)->isVisible()) << name;
}

TEST_F(LessonTest, TheStartPageOpensDemosLessonsAndRecentFiles) {
    openPaused("coauthors", 5);
    const std::string path = scratch.write("points.csv", "x,y\n1,2\n3,4\n5,7\n");
    rememberFile({.source = {Source::Kind::File, path}});
    for (const auto& [tile, source] : {std::pair<QString, std::string>("Where storms begin", "storms"),
                                       {"When expiry is out of order", "reorder"},
                                       {"points.csv", path}}) {
        click("Start");
        click("all:Demos");
        click("all:Lessons");
        click("start:" + tile);
        QCoreApplication::processEvents();
        await();
        EXPECT_EQ(session().plan()->experiment.source.name, source);
        EXPECT_FALSE(window->findChild<StartPage*>()->isVisible());
    }
}

TEST_F(LessonTest, EveryButtonHasANameATipAndATabStop) {
    open(write(kSmallLesson));
    click("Start");
    for (const QWidget* part :
         std::initializer_list<QWidget*>{window->findChild<StartPage*>(), window->findChild<LessonPanel*>()})
        for (const QAbstractButton* button : part->findChildren<QAbstractButton*>()) {
            if (button->isHidden()) continue;
            EXPECT_FALSE(button->accessibleName().isEmpty());
            EXPECT_FALSE(button->toolTip().isEmpty());
            EXPECT_TRUE(button->focusPolicy() & Qt::TabFocus);
        }
}

TEST_F(LessonTest, AClickerStepsBlanksAndLeavesAPresentation) {
    openPaused("birds", 100);
    const QSize usual = window->size();
    press(Qt::Key_F5);
    const QPointer<QWidget> screen = window->graphicsProxyWidget()->scene()->views().front();
    ASSERT_TRUE(QTest::qWaitForWindowActive(screen));
    EXPECT_TRUE(screen->isFullScreen());
    const auto clicker = [&](Qt::Key key) {
        QTest::keyClick(screen->windowHandle(), key);
        await();
    };
    clicker(Qt::Key_PageDown);
    EXPECT_EQ(frame().step, 130);
    clicker(Qt::Key_B);
    EXPECT_EQ(find<QWidget>("curtain")->size(), window->size());
    clicker(Qt::Key_PageDown);
    EXPECT_FALSE(window->findChild<QWidget*>("curtain")->isVisible());
    EXPECT_EQ(frame().step, 130);
    clicker(Qt::Key_PageUp);
    EXPECT_EQ(frame().step, 100);
    clicker(Qt::Key_Escape);
    EXPECT_TRUE(!screen || !screen->isVisible());
    EXPECT_TRUE(QTest::qWaitForWindowActive(window.get()));
    EXPECT_TRUE(window->testAttribute(Qt::WA_QuitOnClose));
    EXPECT_EQ(window->size(), usual);
}

TEST(ZoomedWindow, EnlargesItsContentAndPassesClicksOn) {
    QWidget content;
    QPushButton button(&content);
    button.setGeometry(100, 100, 20, 20);
    const QSignalSpy clicks(&button, &QPushButton::clicked);
    ZoomedWindow zoomed(content);
    ASSERT_TRUE(QTest::qWaitForWindowActive(&zoomed));
    zoomed.showNormal();
    zoomed.resize(1'366, 768);
    QCoreApplication::processEvents();
    const double zoom = zoomed.transform().m11();
    EXPECT_GT(zoom, 1.8);
    EXPECT_NEAR(content.width(), zoomed.width() / zoom, 1);
    QTest::mouseClick(zoomed.viewport(), Qt::LeftButton, {}, {110, 110});
    EXPECT_EQ(clicks.size(), 0);
    QTest::mouseClick(zoomed.viewport(), Qt::LeftButton, {}, {200, 200});
    EXPECT_EQ(clicks.size(), 1);
}

TEST(ZoomedWindow, IsAsLargeAsLeavesRoom) {
    EXPECT_EQ(zoomForPresenting({1'920, 1'080}, {}), 2.25);
    EXPECT_EQ(zoomForPresenting({1'366, 768}, {}), 20.0 / 11);
    EXPECT_EQ(zoomForPresenting({1'920, 1'080}, {1'200, 600}), 1.6);
    EXPECT_EQ(zoomForPresenting({640, 480}, {}), 1);
}

} // namespace
} // namespace riffle::testing
