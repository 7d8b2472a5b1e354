#include "app/lessons/lesson_evaluator.h"
#include "tests/app/app_test_support.h"
#include "widgets/lessons/lesson_panel.h"

#include <QTextDocumentFragment>
#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

/// Three lines. Of these sets Greedy takes the first and the third, which cover five tags.
const std::string kLessonStart = "@title T\n# One\n@run sets.csv --tags tags -k 2 --algo greedy --at 3\n";

EvaluatedStep stagedFrom(const std::string& text) {
    const Scratch scratch;
    scratch.write("sets.csv", "name,tags\nx,a|b|c\ny,a|b\nz,d|e\nw,f|g|h|i\n");
    const auto lesson =
        std::make_shared<const Lesson>(readLesson(QString::fromStdString(scratch.write("x.lesson", text))));
    return LessonEvaluator(lesson).evaluate(0);
}

TEST(LessonFile, FillsInFiguresFromTheRun) {
    EXPECT_EQ(stagedFrom(kLessonStart +
                         "{value} {value(k=1)} {value(at=4)} {size} {earliest} {latest} {item} {items} {k} "
                         "{value(k=1) / value(baseline) %} {1 + 2 * (value - 1) / 4} {{x}}")
                  .opening.text,
              "5 " + linkedFigure("3", 0) + ' ' + linkedFigure("7", 1) + " 2 1 3 3 4 2 " +
                  linkedFigure("60%", 2) + ' ' + linkedFigure("3", 3) + " {x}");
}

TEST(LessonFile, ReadsWindowsLineEndsAndAByteOrderMark) {
    EXPECT_EQ(stagedFrom("\xEF\xBB\xBF@title T\r\n# One\r\n@run sets.csv --tags tags\r\nε {items}\r\n")
                  .opening.text,
              "ε 4");
}

TEST(LessonFile, ReportsExactlyTheChecksThatFail) {
    for (const char* claim : {"value = 5", "4 < value <= 5", "value >= 5", "value > value(k=1)"})
        EXPECT_THAT(stagedFrom(kLessonStart + "@check " + claim).falseClaims, ::testing::IsEmpty()) << claim;
    for (const char* claim :
         {"value = 6", "value < 5", "value > 5", "1 < value <= 4", "6 <= value < 9", "value >= 6"})
        EXPECT_THAT(stagedFrom(kLessonStart + "@check " + claim).falseClaims,
                    ::testing::ElementsAre(::testing::StartsWith("x.lesson, line 4: ")))
            << claim;
}

TEST(LessonFile, ChecksWhatFollowsThenAgainstTheOutcome) {
    const EvaluatedStep step =
        stagedFrom(kLessonStart + "{value}\n@then\n@set at=4\n{value}\n@check value = 5");
    EXPECT_EQ(step.opening.text, "5");
    EXPECT_EQ(step.outcome->text, "7");
    EXPECT_THAT(step.falseClaims, ::testing::ElementsAre(::testing::HasSubstr("7 and 5")));
}

TEST(LessonFile, NamesTheLineAtFault) {
    const std::string& start = kLessonStart;
    const std::vector<std::tuple<std::string, int, std::string>> cases{
        {"", 1, "no step"},
        {"# One", 1, "@title"},
        {"@title T\nwords", 2, "belongs in a step"},
        {"@title T\n# One\nwords\n# Two", 2, "no experiment"},
        {"@title T\n# One\n@set k=2", 3, "@run before"},
        {start + "@shw stage", 4, "@show"},
        {start + "@show", 4, "needs something"},
        {start + "@show stag", 4, "no view"},
        {start + "@run demo:none", 4, "no demo"},
        {start + "@run absent.csv", 4, "absent.csv"},
        {start + "@run -", 4, "begins with its data"},
        {start + "@run sets.csv --follow", 4, "live"},
        {start + "@run sets.csv --algo nothing", 4, "nothing"},
        {start + "@run \"sets.csv", 4, "quotation"},
        {start + "@set k=many", 4, "many"},
        {start + "@set k", 4, "NAME=VALUE"},
        {start + "@set at=5", 4, "only 4 items"},
        {start + "@look 2", 4, "only 1 algorithm"},
        {start + "@controls eps", 4, "no control"},
        {start + "\n{value", 5, "brace"},
        {start + "{valu}", 4, "neither a setting"},
        {start + "{value(2)}", 4, "only 1 algorithm"},
        {start + "{value / 0}", 4, "no finite value"},
        {start + "{value +}", 4, "at the end"},
        {start + "{" + std::string(5'000, '(') + "}", 4, "at most"},
        {start + "@check 1 < 2", 4, "compares figures"},
        {start + "@check value", 4, "compares figures"},
        {start + "@right Yes", 4, "between @ask and @then"},
        {start + "@ask Q\n@wrong A\n@wrong B\n@then", 2, "@right"},
        {start + "@ask Q\n@right A\n@right B", 6, "only one"},
        {start + "@ask Q\n@right A\n@wrong B", 2, "@then"},
        {start + "caf\xE9 au lait", 4, "UTF-8"},
    };
    for (const auto& fault : cases)
        EXPECT_THAT([&] { stagedFrom(std::get<0>(fault)); },
                    ::testing::ThrowsMessage<DataError>(::testing::AllOf(
                        ::testing::StartsWith("x.lesson, line " + std::to_string(std::get<1>(fault)) + ": "),
                        ::testing::HasSubstr(std::get<2>(fault)))))
            << std::get<0>(fault);
}

TEST(LessonText, ShowsMarkupOfItsOwnAsText) {
    const QString text = "<img src=\"x.png\"> <a href='y'>a</a> &amp; %1 %2 [b](c)";
    EXPECT_EQ(QTextDocumentFragment::fromHtml(lessonMarkup(text)).toPlainText(), text);
}

TEST(LessonText, HasEmphasisFormulasAndLists) {
    const std::string html = lessonMarkup("**a** *b* `c*d*e`\n- f").toStdString();
    EXPECT_THAT(html, ::testing::HasSubstr("<b>a</b> <i>b</i> <i>c&#42;d&#42;e</i>"));
    EXPECT_THAT(html, ::testing::HasSubstr("<li>f</li>"));
}

} // namespace
} // namespace riffle::testing
