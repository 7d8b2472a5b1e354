#include "app/arguments/options.h"
#include "tests/app/window_fixture.h"

#include <QMenuBar>
#include <QTextBrowser>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

TEST(Help, HasExamplesForEveryCommandAndOnlyItsOptions) {
    const std::string overview = riffle({"--help"}).output;
    for (const CommandEntry& entry : commandTable()) {
        ASSERT_FALSE(entry.examples.empty()) << entry.name;
        EXPECT_THAT(overview, HasSubstr(std::string(entry.examples.front().line)));
        const std::string own = riffle({"help", std::string(entry.name)}).output;
        for (const CommandEntry::Example& example : entry.examples)
            EXPECT_THAT(own, HasSubstr(std::string(example.line)));
    }
    for (const Option& option : options()) EXPECT_THAT(overview, HasSubstr("  " + option.flag() + ' '));
    EXPECT_EQ(riffle({"sweep", "--help"}).output, riffle({"help", "sweep"}).output);
    EXPECT_THAT(riffle({"help", "sweep"}).output, HasSubstr("\n  --vary"));
    EXPECT_THAT(riffle({"help", "run"}).output, Not(HasSubstr("--vary")));
}

TEST(Help, SuggestsWhatAMistypedNameMeant) {
    const Scratch scratch;
    const std::string file = scratch.write("sizes.csv", "width,height\n1,2\n3,4\n");
    for (const auto& [arguments, meant] : std::vector<std::pair<std::vector<std::string>, std::string>>{
             {{"lsit"}, "list"},
             {{"rnu", file}, "run"},
             {{"help", "swep"}, "sweep"},
             {{"run", "demo:brids"}, "birds"},
             {{"run", "birds"}, "demo:birds"},
             {{"run", file, "--halflife", "3"}, "--half-life"},
             {{"run", file, "--algo", "ThreeSieves"}, "three-sieves"},
             {{"run", file, "--algo", "stoch"}, "stochastic-greedy"},
             {{"run", file, "--algo", "pdcit+:esp=0.1"}, "eps"},
             {{"run", file, "--objective", "log-det"}, "logdet"},
             {{"run", file, "--estimate", "quantil"}, "quantile"},
             {{"run", file, "--features", "widht"}, "width"},
             {{"sweep", "--preset", "three-seives"}, "three-sieves"},
             {{"render", file, "--view", "stag", "-o", scratch.path("view.png")}, "stage"}}) {
        const Outcome outcome = riffle(arguments);
        EXPECT_NE(outcome.status, 0);
        EXPECT_THAT(outcome.errors, HasSubstr("Did you mean \"" + meant + "\"?"));
    }
    EXPECT_THAT(riffle({"run", file, "--algo", "xyzzy"}).errors,
                ::testing::AllOf(HasSubstr("Choose from"), Not(HasSubstr("Did you"))));
}

TEST_F(WindowTest, HelpHasTheManualTheLicenceAndTheCredits) {
    const auto textOf = [&](qsizetype entry) {
        window->menuBar()->actions().back()->menu()->actions().at(entry)->trigger();
        return find<QTextBrowser>();
    };
    QTextBrowser* manual = textOf(0);
    manual->setSource(QUrl("docs/window.md"));
    manual->setSource(QUrl("lessons.md"));
    EXPECT_THAT(manual->toPlainText().toStdString(), HasSubstr("riffle lesson:NAME"));
    manual->window()->close();

    const std::string about = textOf(3)->toPlainText().toStdString();
    EXPECT_THAT(about, ::testing::AllOf(HasSubstr("GPL-3"), HasSubstr("Natural Earth")));
    for (const CatalogEntry& entry : catalog()) EXPECT_THAT(about, HasSubstr(entry.paper));
}

} // namespace
} // namespace riffle::testing
