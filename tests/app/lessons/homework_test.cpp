#include "app/cli/commands.h"
#include "app/lessons/course.h"
#include "app/lessons/homework.h"
#include "app/sandbox/sandbox.h"
#include "core/io/sources/drawn_source.h"
#include "tests/app/lessons/lesson_fixture.h"
#include "widgets/stage/stage.h"
#include "widgets/stage/stage_view.h"

#include <QLabel>
#include <QPlainTextEdit>

#include <sstream>

namespace riffle::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

const std::string kHomework = R"(@title Homework
# Choose
@run "sets:a b c;d e f;a d" -k 2 --algo greedy --at 3
The optimum is {optimum}.
@ask Which?
@wrong This
@right That
@then
Done.
# Count
@ask How much of the optimum with one pick?
@number value / optimum(k=2) % within 2
@then
@set k=1
Half.
# Draw
@set k=2
@ask Fool it.
@challenge worst < 0.9
)";

const std::string kSieveWithBar = R"(class Sieve:
    def __init__(self, k, objective, param):
        self.k, self.objective, self.bar, self.picks = k, objective, param, []
    def add(self, item):
        if len(self.picks) < self.k and self.objective.gain(item, self.picks) >= self.bar:
            self.picks.append(item)
    def answer(self):
        return self.picks
)";

class HomeworkTest : public LessonTest {
protected:
    std::string grade(const std::vector<std::string>& files, int status = 0) {
        std::vector<std::string> arguments{"grade", lesson.toStdString(), "--csv"};
        arguments.insert(arguments.end(), files.begin(), files.end());
        std::ostringstream text;
        EXPECT_EQ(runCommandLine(arguments, text, text), status) << text.str();
        return text.str();
    }

    const QString lesson = write(kHomework);
};

TEST_F(HomeworkTest, IsAnsweredInTheWindowAndMarkedFromTheFile) {
    open(lesson);
    EXPECT_EQ(page().text, "The optimum is 6.");
    answer(0);
    press(Qt::Key_PageUp);
    await();
    answer(1); // too late
    next();

    type("lesson-number", "51");
    await();
    EXPECT_EQ(page().outcome, "**Right.** Half.");
    next();
    const auto draw = [&](const QString& lines) {
        find<QPlainTextEdit>()->setPlainText(lines);
        EXPECT_TRUE(eventually([&] { return window->sandbox().settled() && window->lessons().settled(); }));
        return page().outcome.toStdString();
    };
    EXPECT_THAT(draw("b c d e\na b c\nd e f"), HasSubstr("**Met.**"));
    EXPECT_THAT(draw("a\nb"), ContainsRegex("Not yet.*earlier attempt"));

    open(lesson); // asks nothing about the drawing, and remembers it
    click("lesson-step-3");
    await();
    EXPECT_EQ(session().plan()->data->size(), 3U);
    const std::string file = scratch.write("mine.answers", "");
    window->lessons().homework().saveTo(QString::fromStdString(file));
    EXPECT_EQ(grade({file}), "file,step 1,step 2,step 3,of 3\n" + file + ",0,1,1,2\n");
}

TEST_F(HomeworkTest, TrustsNoScoreAndNoSettingThatTheStepDoesNotOffer) {
    const std::string forged =
        scratch.write("forged.answers", R"({"format": 1, "lesson": "Homework", "score": 3, "answers": [
        {"step": 2, "title": "Count", "number": 53, "right": true},
        {"step": 3, "title": "Draw", "drawing": "sets:b c d e;a b c;d e f", "settings": [{"name": "k", "value": "3"}]},
        {"step": 1, "title": "Choose", "choice": 2}]})");
    EXPECT_THAT(grade({forged}), HasSubstr(",1,0,1,2\n")) << "with k = 3 Greedy would be optimal";
    const std::string data = scratch.write("data.answers", R"({"format": 1, "lesson": "Homework", "answers": [
        {"step": 3, "title": "Draw", "drawing": "other.csv"}]})");
    EXPECT_THAT(grade({data}), ContainsRegex(",,,0,0\n.*step 3: The answer has no drawing"));

    const std::string other =
        scratch.write("other.answers", R"({"format": 1, "lesson": "Sieves", "answers": []})");
    const std::string text = grade({other, scratch.write("cut.answers", "{\"format\""), forged}, 1);
    EXPECT_THAT(text, HasSubstr("other.answers,?,?,?,?\n"));
    EXPECT_THAT(text, HasSubstr(R"(answers the lesson "Sieves")"));
    EXPECT_THAT(text, HasSubstr(",1,0,1,2\n"));
}

TEST(Course, HasASolutionToEachChallengeAndNoneIsMetAtTheStart) {
    const std::map<std::string, StepAnswer> solutions{
        {"Your turn", {.settings = {{"counters", "90"}}}},
        {"Size a filter", {.settings = {{"bits", "5000"}, {"hashes", "6"}}}},
        {"Set a bar", {.settings = {{"param", "12"}}, .script = kSieveWithBar}},
        {"Fool Greedy", {.drawing = "sets:b c d e;a b c;d e f"}},
        {"Be the enemy", {.drawing = "drawn:0,0;0.2,0;0,0.2;9,9;-9,9"}}};
    std::size_t challenges = 0;
    for (const CourseLesson& taught : course()) {
        const auto lesson = std::make_shared<const Lesson>(readLesson(taught.path));
        writeStarters(*lesson);
        std::ranges::for_each(lesson->scripts(), allowScript);
        LessonEvaluator evaluator(lesson);
        for (std::size_t step = 0; step < lesson->steps.size(); ++step) {
            const LessonStep& written = lesson->steps[step];
            if (!written.isChallenge()) continue;
            ++challenges;
            const Mark mark = evaluator.mark(step, solutions.at(written.title));
            EXPECT_TRUE(mark.isRight) << written.title << ": " << mark.remark;
            const Source& source = written.opening.run.experiment.source;
            const Mark untouched = evaluator.mark(
                step, {.drawing = drawnKindOf(source) ? drawnArgument(source) : "",
                       .script = lesson->starters.empty() ? "" : lesson->starters.begin()->second});
            EXPECT_FALSE(untouched.isRight || untouched.isFault) << written.title;
        }
    }
    EXPECT_EQ(challenges, solutions.size());
}

TEST_F(LessonTest, ShowsAPictureOfItsOwnFolderAndOnlyTheLayersNamed) {
    QImage picture(40, 30, QImage::Format_RGB32);
    picture.fill(Qt::red);
    picture.save(QString::fromStdString(scratch.write("red.png", "")));
    const std::string start = "@title T\n# S\n@run demo:reorder --at 5\n";
    open(write(start + "@picture red.png A <b>red</b> box\n@layers attraction point\n"));
    EXPECT_EQ(find<QWidget>("lesson-picture")->grab().toImage().pixelColor(5, 5), QColor(Qt::red));
    EXPECT_EQ(find<QLabel>("lesson-caption")->text(), "A <b>red</b> box");
    const std::set<std::string>& hidden = window->dashboard().stage().panes()[0]->shown().stage.hidden;
    EXPECT_TRUE(hidden.contains("representative") && !hidden.contains("attraction point"));

    for (const auto& [line, fault] : {std::pair("@picture ../red.png", "folder has no picture"),
                                      std::pair("@picture mine.lesson", "not a PNG or JPEG"),
                                      std::pair("@layers atraction point", "attraction point")}) {
        open(write(start + line));
        EXPECT_THAT(bannerText(), ::testing::AllOf(HasSubstr("line 4"), HasSubstr(fault)));
    }
}

TEST(LessonMarkup, HasScriptsFractionsAndNumberedLists) {
    EXPECT_THAT(lessonMarkup("`x^2+y_(i,j)`").toStdString(), HasSubstr("x<sup>2</sup>"));
    EXPECT_THAT(lessonMarkup("`y_(i+1)` `half_life`").toStdString(),
                ContainsRegex("y<sub>i.1</sub>.*half_life"));
    EXPECT_THAT(lessonMarkup("`frac(f(S), <k>)`").toStdString(),
                ContainsRegex("f.S.</i></td>.*</tr><tr>.*&lt;k&gt;"));
    EXPECT_THAT(lessonMarkup("So:\n1. One\n2. Two").toStdString(),
                ContainsRegex("<td>1.*<td>One.*<td>2.*<td>Two"));
}

} // namespace
} // namespace riffle::testing
