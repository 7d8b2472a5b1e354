#include "core/experiment/estimand.h"
#include "core/io/sources/demos.h"
#include "tests/app/app_test_support.h"
#include "tests/support/fixtures.h"

#include <QImage>
#include <gmock/gmock.h>

#include <fstream>
#include <iostream>

namespace riffle::testing {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

TEST(CommandLine, RunReportsTheDigitsValueWithRowsFromOne) {
    const Outcome outcome = riffle({"run", sourceFile("resources/demos/digits.csv"), "--algo", "greedy", "-k",
                                    "3", "--features", "p0..p63", "--length-scale", "96", "--json"});
    ASSERT_EQ(outcome.status, 0) << outcome.errors;
    const json report = outcome.json();
    EXPECT_EQ(report["format"], 1);
    EXPECT_EQ(report["items"], 1'797);
    EXPECT_EQ(report["step"], 1'797);
    EXPECT_GT(report["load_seconds"], 0);
    const json& result = report["results"][0];
    EXPECT_EQ(result["rows"], json({1, 624, 164}));
    EXPECT_NEAR(result["value"], 0.81888310, 1e-6);
    EXPECT_EQ(result["baseline"]["algorithm"], "greedy");
    EXPECT_EQ(result["baseline"]["oracle_calls"], result["oracle_calls"]);
    EXPECT_EQ(result["ratio"], 1);
    EXPECT_EQ(result["mean_ratio"], 1);
    EXPECT_EQ(result["stored"], 1'797);
    EXPECT_FALSE(result.contains("expected"));
}

TEST(CommandLine, RowsStayTheFilesWhenItIsNotInTimeOrder) {
    const Scratch scratch;
    const std::string file =
        scratch.write("f.csv", "when,tags\n2020-01-03,a;b\n2020-01-01,c;d;e\n2020-01-02,f\n");
    const json result =
        riffle({"run", file, "--half-life", "1d", "-k", "9", "--at", "2", "--samples", "100", "--json"})
            .json()["results"][0];
    EXPECT_EQ(result["rows"], json({2, 3}));
    EXPECT_NEAR(result["expected"], 2.5, 1e-12);
    EXPECT_EQ(result["parameters"]["eps"], 0.2);
    EXPECT_TRUE(riffle({"run", file, "--no-baseline", "--json"}).json()["results"][0]["baseline"].is_null());
    EXPECT_EQ(riffle({"run", file, "--at", "0", "--json"}).json()["results"][0]["rows"], json::array());
}

TEST(CommandLine, BudgetsBringTheirOwnAlgorithmAndBaseline) {
    const Scratch scratch;
    const std::string file =
        scratch.write("f.csv", "tags,price,note\na;b;c,9,née one\nd;e,5,two\nf;g,5,six\n");
    const json report = riffle({"run", file, "--budget", "price=10", "--json"}).json();
    EXPECT_TRUE(report["k"].is_null());
    EXPECT_EQ(report["results"][0]["algorithm"], "knap-stream");
    EXPECT_EQ(report["results"][0]["baseline"]["algorithm"], "cost-effective-greedy");
    EXPECT_EQ(report["results"][0]["baseline"]["rows"], json({2, 3}));
    const auto greedyRows = [&](const char* budget, const char* k) {
        return riffle({"run", file, "--budget", budget, "-k", k, "--algo", "greedy", "--json"})
            .json()["results"][0]["rows"];
    };
    EXPECT_EQ(greedyRows("price=10", "1"), json({1}));
    EXPECT_EQ(greedyRows("note=10", "9"), json({1, 2}));
    EXPECT_EQ(greedyRows("words(note)=2", "9"), json({2, 3}));
    EXPECT_EQ(riffle({"run", file, "--budget", "price=10", "--window", "2", "--json"})
                  .json()["results"][0]["buffered"],
              2);
}

TEST(CommandLine, ReadsStandardInput) {
    std::istringstream input("1 2\n2 3 4\n");
    auto* const keyboard = std::cin.rdbuf(input.rdbuf());
    const Outcome outcome = riffle({"run", "-", "--json"});
    std::cin.rdbuf(keyboard);
    EXPECT_EQ(outcome.json()["results"][0]["value"], 4);
}

TEST(CommandLine, InspectTellsWhatWasReadAndSkipped) {
    const Scratch scratch;
    const Outcome outcome =
        riffle({"inspect", scratch.write("f.csv", "x,name\n1,a\nNaN,b\n4,c\n"), "--json"});
    EXPECT_EQ(outcome.json()["rows"], 2);
    EXPECT_EQ(outcome.json()["skipped_rows"], 1);
    EXPECT_EQ(outcome.json()["columns"][0], json({{"name", "x"},
                                                  {"type", "number"},
                                                  {"role", "feature"},
                                                  {"missing", 1},
                                                  {"min", 1},
                                                  {"max", 4}}));
    EXPECT_THAT(outcome.errors, HasSubstr("row 2, column \"x\""));
}

TEST(CommandLine, ListAndTheManualNameEveryAlgorithmParameterAndDemo) {
    const json list = riffle({"list", "--json"}).json();
    ASSERT_EQ(list["algorithms"].size(), catalog().size());
    ASSERT_EQ(list["demos"].size(), demos().size());
    std::ostringstream manual;
    for (const char* page : {"docs/algorithms.md", "docs/window-sampling.md", "docs/expiring-sketches.md",
                             "docs/textbook-sketches.md", "docs/estimates.md", "docs/data.md"})
        manual << std::ifstream(sourceFile(page)).rdbuf();
    const std::string text = riffle({"list"}).output;
    const auto expectNamed = [&](const std::string& name) {
        EXPECT_THAT(text, HasSubstr(name));
        EXPECT_NE(manual.str().find('`' + name + '`'), std::string::npos) << name << " is not in the manual";
    };
    for (const char* kind : {"algorithms", "estimates"})
        for (const json& algorithm : list[kind]) {
            expectNamed(algorithm["name"]);
            for (const json& parameter : algorithm["parameters"]) expectNamed(parameter["name"]);
        }
    for (const json& demo : list["demos"]) expectNamed("demo:" + demo["name"].get<std::string>());
}

TEST(CommandLine, FailsWithTheRightStatusAndAMessage) {
    const Scratch scratch;
    const std::string good = scratch.write("good.csv", "x,y\n1,2\n3,5\n");
    struct Case {
        std::vector<std::string> arguments;
        int status;
        const char* message;
    };
    for (const Case& each : std::vector<Case>{
             {{"run", scratch.path("absent.csv")}, 1, "absent.csv"},
             {{"run", scratch.write("empty.csv", "")}, 1, "is empty"},
             {{"inspect", scratch.write("binary", std::string(9, '\0'))}, 1, "binary"},
             {{"run", scratch.write("ragged.csv", "x,y\n1,2\n3\n"), "--json"}, 1, "row 2"},
             {{"render", good, "-o", scratch.path("no/folder.png")}, 1, "Cannot write"},
             {{"run"}, 2, "Name the data"},
             {{"rnu", good}, 2, "not a command"},
             {{"run", "demo:none"}, 2, "no demo"},
             {{"run", good, "-k", "0"}, 2, "-k: k must be"},
             {{"run", good, "-k", "2.5"}, 2, "whole number"},
             {{"run", good, "--decay", "nan"}, 2, "--decay"},
             {{"run", good, "--frobnicate"}, 2, "frobnicate"},
             {{"run", good, "--features", "z"}, 2, "no column \"z\""},
             {{"run", good, "--algo", "pdcit+:epsilon=1"}, 2, "no parameter \"epsilon\""},
             {{"run", good, "--algo", "pdcit+:refine=7"}, 2, "true or false"},
             {{"run", good, "--window", "5", "--decay", "0.9"}, 2, "one forgetting model"},
             {{"run", good, "--items", "5"}, 2, "generated"},
             {{"render", good}, 2, "-o"},
             {{"render", good, "-o", scratch.path("out.doc")}, 2, ".png"},
         }) {
        const Outcome outcome = riffle(each.arguments);
        EXPECT_EQ(outcome.status, each.status) << each.message;
        EXPECT_THAT(outcome.errors, HasSubstr(each.message));
        EXPECT_EQ(outcome.output, "");
    }
}

TEST(CommandLine, RenderDrawsTheSameStepAlikeAndOthersNot) {
    const Scratch scratch;
    const auto picture = [&](const char* step, const char* theme) {
        const Outcome outcome = riffle({"render", "demo:birds", "--at", step, "--theme", theme, "--size",
                                        "1366x768", "-o", scratch.path("a.png")});
        EXPECT_EQ(outcome.status, 0) << outcome.errors;
        return QImage(QString::fromStdString(scratch.path("a.png")));
    };
    EXPECT_LT(picture("300", "dark").pixelColor(700, 20).lightness(), 60);
    const QImage first = picture("300", "light");
    EXPECT_EQ(first.size(), QSize(1'366, 768));
    EXPECT_TRUE(first == picture("300", "light"));
    EXPECT_FALSE(first == picture("301", "light"));
}

TEST(Demos, EachShowsPdcitPlusNearGreedyAndFarAboveNeverForgetting) {
    for (const Demo& demo : demos()) {
        if (modelOf(demo.experiment.forgetting) == Model::None || !demo.experiment.budgets.empty() ||
            estimatorOf(demo.experiment) ||
            catalogEntry(demo.experiment.algorithms[0].name).question != QuestionId::Summary)
            continue;
        const Outcome outcome = riffle(
            {"run", "demo:" + demo.name(), "--algo", "pdcit+:refine=false", "--algo", "pndcit", "--json"});
        ASSERT_EQ(outcome.status, 0) << outcome.errors;

        EXPECT_GE(outcome.json()["results"][0]["mean_ratio"], 0.8) << demo.name();
        EXPECT_LE(outcome.json()["results"][1]["mean_ratio"], 0.5) << demo.name();
    }
}

TEST(Demos, NoneIsAMeaninglessRace) {
    for (const Demo& demo : demos())
        EXPECT_EQ(riffle({"run", "demo:" + demo.name(), "--at", "1", "--json"}).json()["hints"],
                  json::array())
            << demo.name();
}

TEST(Demos, NoWindowIsRightUnderDecay) {
    const json results = riffle({"run", "demo:windows", "--json"}).json()["results"];
    for (const int other : {1, 2, 3})
        EXPECT_GT(results[0]["mean_ratio"].get<double>(), results[other]["mean_ratio"].get<double>() + 0.1);
}

TEST(Demos, NumericOnesReachThePapersShareAtThePapersSettings) {
    for (const char* name :
         {"bird_migration", "earthquakes_week", "storm_tracks", "storm_lifetimes", "digits"}) {
        const json report = riffle({"run", sourceFile("resources/demos/" + std::string(name) + ".csv"),
                                    "--decay", "0.999", "--algo", "pdcit+:refine=false", "--json"})
                                .json();
        EXPECT_EQ(report["objective"], "logdet");
        EXPECT_GE(report["results"][0]["mean_ratio"], 0.8) << name;
    }
}

TEST(Demos, CarryANoticeForEachFile) {
    for (const Demo& demo : demos()) {
        const auto* file = std::get_if<std::string>(&demo.data);
        EXPECT_TRUE(!file || builtInFile("NOTICE.txt").find(*file) != std::string::npos) << demo.name();
    }
}

} // namespace
} // namespace riffle::testing
