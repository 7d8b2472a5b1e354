#include "app/lessons/course.h"
#include "app/lessons/lesson_evaluator.h"
#include "tests/app/lessons/lesson_fixture.h"
#include "widgets/style/card.h"

#include "widgets/style/painting.h"
#include <QLineEdit>
#include <QRegularExpression>
#include <QTableView>

namespace riffle::testing {
namespace {

const std::vector<std::string> kCourseNames{
    "stream",           "heavy-hitters", "distinct",         "window-count", "window-sample",
    "counting",         "greedy",        "kinds-of-summary", "sieves",       "write-a-sieve",
    "rule-of-three",    "why-forget",    "lifetimes",        "pdcit",        "budgets",
    "attraction-balls", "out-of-order"};

TEST(Course, HasItsLessonsInOrder) {
    std::vector<std::string> names;
    for (const CourseLesson& lesson : course()) names.push_back(lesson.name.toStdString());
    EXPECT_EQ(names, kCourseNames);
}

/// To as many digits as the text has, and to at least two.
bool holdsNumber(const QString& text, double value, const FigureCall& call) {
    const bool isShare = call.name.ends_with("share") || call.name == "worst";
    for (const auto& match : QRegularExpression(R"((\d+(?:,\d{3})*(?:\.(\d+))?)(%?))").globalMatch(text)) {
        if (isShare == match.captured(3).isEmpty()) continue;
        const double off = std::abs(match.captured(1).remove(',').toDouble() - value * (isShare ? 100 : 1));
        if (off <= 0.5001 * std::pow(10, -match.capturedLength(2)) &&
            off <= 0.05 * value * (isShare ? 100 : 1))
            return true;
    }
    return false;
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
        expectFiguresInViews(moment);
    }

    /// All that the views say.
    QString textInViews() {
        QStringList texts;
        for (QWidget* widget : window->findChildren<QWidget*>()) {
            if (!widget->isVisible() || widget->objectName().startsWith("lesson-")) continue;
            if (const auto* label = qobject_cast<QLabel*>(widget)) texts << label->text();
            if (const auto* field = qobject_cast<QLineEdit*>(widget)) texts << field->text();
            if (const auto* table = qobject_cast<QTableView*>(widget))
                for (int row = 0; row < table->model()->rowCount(); ++row)
                    for (int column = 0; column < table->model()->columnCount(); ++column)
                        if (!table->isColumnHidden(column))
                            texts << table->model()->index(row, column).data().toString();
            for (const DrawnText& drawn : textsOf(*widget)) texts << drawn.text;
        }
        return texts.join(" | ");
    }

    /// Each figure of the text, or each that goes into it, stands in a view. A setting needs no view, and a
    /// figure of another run links to that run.
    void expectFiguresInViews(const LessonMoment& moment) {
        ASSERT_TRUE(eventually([&] { return session().settled(); }));
        QCoreApplication::processEvents(); // a card that has just come is laid out
        const QString shown = textInViews();
        Measurement measured(session().loaded(), frame().position(), {});
        const auto expectShown = [&](const FigureCall& call) {
            if (!call.settings.empty() || measured.isSetting(call)) return;
            const double value = measured.read(call, {});
            EXPECT_TRUE(holdsNumber(shown, value, call)) << call.text << " is " << value;
        };
        for (const auto& part : moment.text.parts)
            if (const auto* blank = std::get_if<LessonProse::Blank>(&part))
                for (const FigureCall& call : blank->formula.figures()) expectShown(call);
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

TEST_F(LessonTest, AFigureOfAnotherRunLeadsToThatRun) {
    open(write("@title T\n# S\n@run demo:topics --items 200 -k 3 --at 100\n{value} against {value(k=2, "
               "at=50)}, or {k + 1}.\n"));
    ASSERT_THAT(page().figureTips,
                ::testing::ElementsAre("value(k=2, at=50)\nClick to see that run.", "k + 1, where k is 3"));
    Q_EMIT window->findChild<QLabel*>("lesson-text")->linkActivated("0");
    await();
    EXPECT_EQ(session().plan()->problem.k, 2);
    EXPECT_EQ(frame().step, 50);
}

INSTANTIATE_TEST_SUITE_P(Course, EveryLesson, ::testing::ValuesIn(kCourseNames), [](const auto& lesson) {
    return QString::fromStdString(lesson.param).replace('-', '_').toStdString();
});

} // namespace
} // namespace riffle::testing
