#include "app/arguments/command_line.h"
#include "app/arguments/invocation.h"
#include "core/io/sources/demos.h"
#include "tests/app/app_test_support.h"
#include "tests/support/typical_trials.h"

#include <gmock/gmock.h>

#include <QProcess>

#include <fstream>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

std::string wholeText(const std::string& path) {
    std::ifstream file(path);
    return {std::istreambuf_iterator(file), {}};
}

class SummaryChoice : public ::testing::Test {
protected:
    nlohmann::json run(std::vector<std::string> options) const {
        options.insert(options.begin(), {"run", file, "-k", "3", "--json"});
        const Outcome outcome = riffle(options);
        EXPECT_EQ(outcome.status, 0) << outcome.errors;
        return outcome.json();
    }
    nlohmann::json table(const std::string& what) const {
        EXPECT_EQ(
            riffle({"export", file, "--browse", "-k", "3", "--what", what, "-o", scratch.path("t.json")})
                .status,
            0);
        return nlohmann::json::parse(wholeText(scratch.path("t.json")))["rows"];
    }

    Scratch scratch;
    std::string file = scratch.write("blobs.csv", blobsCsv(300, [](std::size_t row) {
                                         return row == 9 ? 11 : row % 6 < 3 ? 4 : row % 6 < 5 ? 0 : 2;
                                     }));
};

TEST_F(SummaryChoice, NamesAnObjectiveAndBringsItsAlgorithm) {
    const auto setting = [&](const std::vector<std::string>& options) {
        const nlohmann::json report = run(options);
        return std::string(report["summary"]) + ' ' + std::string(report["results"][0]["algorithm"]) + ' ' +
               std::string(report["model"]);
    };
    EXPECT_EQ(setting({}), "diverse pdcit+ none");
    EXPECT_EQ(setting({"--browse"}), "typical sample-select none");
    EXPECT_EQ(setting({"--browse", "--window", "50"}), "typical sample-select window");
    EXPECT_EQ(setting({"--browse", "--summary", "diverse"}), "diverse pdcit+ none");
    EXPECT_EQ(setting({"--browse", "--algo", "greedy"}), "diverse greedy none");
    EXPECT_EQ(setting({"--summary", "unusual"}), "unusual unusual-rows none");
    EXPECT_EQ(setting({"--algo", "sample-select"}), "typical sample-select none");
    EXPECT_EQ(setting({"--objective", "exemplar"}), "typical sample-select none");
    EXPECT_EQ(setting({"--summary", "typical", "--algo", "sieve-streaming"}), "typical sieve-streaming none");
    EXPECT_EQ(run({"--summary", "unusual"})["results"][0]["rows"][0], 10);
    EXPECT_THAT(riffle({"run", file}).output, HasSubstr("add --summary typical"));
    EXPECT_THAT(riffle({"run", file, "--summary", "typical", "-k", "3"}).output,
                HasSubstr("3 groups hold all 300 rows"));
    EXPECT_EQ(parseInvocation({file}).workspace, Workspace::Browse);
    EXPECT_EQ(parseInvocation({file, "--half-life", "30"}).workspace, Workspace::Explore);
}

TEST_F(SummaryChoice, RefusesWhatCannotGoTogether) {
    const auto refusal = [&](std::vector<std::string> options) {
        options.insert(options.begin(), {"run", file});
        const Outcome outcome = riffle(options);
        EXPECT_EQ(outcome.status, 2);
        return outcome.errors;
    };
    EXPECT_THAT(refusal({"--summary", "typcial"}), HasSubstr("Did you mean \"typical\""));
    EXPECT_THAT(refusal({"--summary", "broad"}), HasSubstr("needs tags"));
    EXPECT_THAT(refusal({"--summary", "typical", "--objective", "logdet"}), HasSubstr("only one"));
    EXPECT_THAT(refusal({"--summary", "diverse", "--algo", "sample-select"}),
                HasSubstr("only for typical rows"));
    EXPECT_THAT(refusal({"--summary", "unusual", "--algo", "pdcit+"}), HasSubstr("submodular"));
    EXPECT_THAT(refusal({"--browse", "--alike", "z"}), HasSubstr("no column \"z\""));
    EXPECT_THAT(refusal({"--alike", "x"}), HasSubstr("--summary typical"));
}

TEST_F(SummaryChoice, TablesAndTheReportFollowTheCards) {
    const nlohmann::json groups = run({"--browse"})["results"][0]["groups"];
    const nlohmann::json summary = table("summary");
    std::array<int, 3> members{};
    for (const nlohmann::json& row : table("members")) {
        const int place = int(row["representative"]) - 1;
        ++members.at(place);
        ASSERT_EQ(row["representative_row"], groups[place]["row"]);
        ASSERT_EQ(row["group"], groups[place]["name"]);
    }
    for (int place = 0; place < 3; ++place) {
        EXPECT_EQ(summary[place]["row"], groups[place]["row"]);
        EXPECT_EQ(summary[place]["stands_for"], members[place]);
        EXPECT_EQ(summary[place]["group"], groups[place]["name"]);
    }
    EXPECT_GT(members[0], members[1]);
    EXPECT_EQ(table("unusual")[0]["row"], 10);

    const std::string hostile =
        scratch.write("h.csv", "<b>n</b>,kind\n1,a<script>\n2,a<script>\n90,b<img>\n91,b<img>\n");
    ASSERT_EQ(riffle({"export", hostile, "--browse", "-k", "2", "-o", scratch.path("r.html")}).status, 0);
    const std::string page = wholeText(scratch.path("r.html"));
    EXPECT_THAT(page,
                ::testing::AllOf(HasSubstr("2 groups hold all 4 rows"), HasSubstr("kind a&lt;script&gt;")));
    for (const char* markup : {"<script>", "<img>", "<b>n"})
        EXPECT_THAT(page, ::testing::Not(HasSubstr(markup)));
}

TEST_F(SummaryChoice, ASweepVariesTheSampleAndK) {
    const Outcome outcome = riffle({"sweep", file, "--summary", "typical", "--vary", "k=1,3", "--vary",
                                    "sample=5,200", "--seeds", "1", "--csv"});
    ASSERT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_THAT(outcome.output, HasSubstr("select"));
    EXPECT_GE(std::ranges::count(outcome.output, '\n'), 5);
}

TEST_F(SummaryChoice, ASavedFileRecordsWhatWasGuessed) {
    const std::string saved = scratch.path("s.riffle");
    for (const std::vector<std::string>& options :
         std::vector<std::vector<std::string>>{{"--browse"}, {}, {"--objective", "facility"}}) {
        std::vector<std::string> call{"export", file, "-k", "3", "-o", saved};
        call.insert(call.end(), options.begin(), options.end());
        ASSERT_EQ(riffle(call).status, 0);
        const nlohmann::json experiment = nlohmann::json::parse(wholeText(saved))["experiment"];
        const nlohmann::json direct = run(options);
        EXPECT_EQ(experiment["objective"], direct["objective"]);
        EXPECT_EQ(experiment["features"], nlohmann::json({"x", "y"}));
        EXPECT_EQ(experiment.value("alike", nlohmann::json()), direct.value("alike", nlohmann::json()));
        EXPECT_EQ(experiment.value("length-scale", 0.0), direct.value("length_scale", 0.0));
        EXPECT_EQ(riffle({"run", saved, "--json"}).json()["results"][0]["rows"],
                  direct["results"][0]["rows"]);
    }
}

TEST_F(SummaryChoice, AFormat1FileKeepsTheDefaultsOfItsRelease) {
    const auto reopened = [&](const std::string& more) {
        const std::string old = scratch.write(
            "old.riffle", R"({"format": 1, "data": {"demo": "digits"}, "view": {"workspace": "browse"},
            "experiment": {"algo": ["pdcit+"], "no-forgetting": true)" +
                              more + "}}");
        return riffle({"run", old, "--json"}).json();
    };
    const nlohmann::json plain = reopened("");
    EXPECT_EQ(plain["objective"], "logdet");
    const nlohmann::json facility = reopened(R"(, "objective": "facility")");
    EXPECT_EQ(facility["length_scale"], plain["length_scale"]);
    EXPECT_EQ(facility["results"][0]["rows"], nlohmann::json({1}));

    const nlohmann::json today =
        riffle({"run", "demo:digits", "--no-presets", "--objective", "facility", "--json"}).json();
    EXPECT_EQ(today["results"][0]["rows"].size(), 10U);
    EXPECT_GT(today["results"][0]["ratio"], 0.95);
    EXPECT_TRUE(today["hints"].empty());
}

TEST_F(SummaryChoice, TheCommandForADemoSeenInBrowseKeepsItsAlgorithms) {
    const Document document{.experiment = demoNamed("birds").experiment, .workspace = Workspace::Browse};
    std::vector<std::string> arguments;
    for (const QString& word :
         QProcess::splitCommand(QString::fromStdString(commandFor(document, nullptr))).mid(1))
        arguments.push_back(word.toStdString());
    EXPECT_EQ(parseInvocation(arguments).experiment, document.experiment);
}

} // namespace
} // namespace riffle::testing
