#include "app/lessons/course.h"
#include "app/lessons/lesson_evaluator.h"
#include "tests/app/lessons/lesson_fixture.h"
#include "widgets/style/card.h"

#include <QRegularExpression>

namespace riffle::testing {
namespace {

const std::vector<std::string> kCourseNames{
    "stream", "heavy-hitters",    "distinct",         "window-count",  "window-sample", "counting",
    "greedy", "kinds-of-summary", "sieves",           "rule-of-three", "why-forget",    "lifetimes",
    "pdcit",  "budgets",          "attraction-balls", "out-of-order"};

TEST(Course, HasItsLessonsInOrder) {
    std::vector<std::string> names;
    for (const CourseLesson& lesson : course()) names.push_back(lesson.name.toStdString());
    EXPECT_EQ(names, kCourseNames);
}

class EveryLesson : public LessonTest, public ::testing::WithParamInterface<std::string> {
protected:
    /// The window shows the very run that the text's figures are of.
    void expectOnScreen(const LessonMoment& moment) {
        EXPECT_EQ(bannerText(), ""); // where a false claim is reported
        EXPECT_TRUE(session().plan()->experiment == moment.run.experiment);
        EXPECT_EQ(frame().position(), moment.run.stopIn(*session().plan()->data));
        EXPECT_EQ(frame().inspection.entrant, moment.run.inspection.entrant);
        std::size_t cards = 0;
        for (const QString& name : PageStack::viewNames())
            cards += window->findChild<Card*>(name)->isVisible() ? 1 : 0;
        // Why? brings the state that it speaks of.
        EXPECT_EQ(cards, moment.views.size() + std::ranges::count(moment.views, DashboardView{CardId::Why}));
    }

    const QString name = QString::fromStdString(GetParam());
    const Lesson lesson = readLesson(lessonPath(name));
};

TEST_P(EveryLesson, PlaysInTheWindowAndItsClaimsHold) {
    open(name);
    for (const LessonStep& step : lesson.steps) {
        SCOPED_TRACE(step.title);
        ASSERT_EQ(page().steps[page().step].toStdString(), step.title);
        expectOnScreen(step.opening);
        EXPECT_FALSE(page().right);
        EXPECT_TRUE(page().outcome.isEmpty());
        if (step.outcome) {
            click(step.right ? QString("choice-%1").arg(*step.right + 1) : "lesson-onward");
            next();
            expectOnScreen(*step.outcome);
            EXPECT_EQ(page().right, step.right);
            EXPECT_FALSE(page().outcome.isEmpty());
        }
        if (&step != &lesson.steps.back()) next();
    }
}

TEST_P(EveryLesson, HasFiveToEightStepsAndBacksItsAnswersWithChecks) {
    EXPECT_THAT(lesson.steps.size(), ::testing::AllOf(::testing::Ge(5), ::testing::Le(8)));
    int questions = 0;
    for (const LessonStep& step : lesson.steps) {
        if (!step.right && !step.number) continue;
        ++questions;
        EXPECT_FALSE(step.outcome->claims.empty()) << step.title;
    }
    EXPECT_GE(questions, 1);
}

TEST_P(EveryLesson, TypesNoNumberOutsideAFormula) {
    const auto expectNoDigit = [](const LessonProse& passage) {
        QString typed;
        for (const auto& part : passage.parts)
            if (const auto* words = std::get_if<std::string>(&part)) typed += QString::fromStdString(*words);
        typed.remove(QRegularExpression(R"(`[^`]*`|k \+ 1|\n\d\. )"));
        EXPECT_FALSE(typed.contains(QRegularExpression("[0-9`]"))) << typed.toStdString();
    };
    for (const LessonStep& step : lesson.steps) {
        expectNoDigit(step.opening.text);
        expectNoDigit(step.question);
        for (const LessonProse& choice : step.choices) expectNoDigit(choice);
        if (step.outcome) expectNoDigit(step.outcome->text);
    }
}

INSTANTIATE_TEST_SUITE_P(Course, EveryLesson, ::testing::ValuesIn(kCourseNames), [](const auto& lesson) {
    return QString::fromStdString(lesson.param).replace('-', '_').toStdString();
});

} // namespace
} // namespace riffle::testing
