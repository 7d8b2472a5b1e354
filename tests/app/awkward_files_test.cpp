#include "tests/app/app_test_support.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

#include <csignal>
#include <fstream>

namespace riffle::testing {
namespace {

void expectColumn(const nlohmann::json& got, const nlohmann::json& wanted) {
    for (const auto& [key, value] : wanted.items()) {
        if (key == "role_not")
            EXPECT_NE(got.at("role"), value);
        else if (key == "min" || key == "max")
            EXPECT_NEAR(got.at(key).get<double>(), value.get<double>(), 1e-5) << key;
        else
            EXPECT_EQ(got.at(key), value) << key;
    }
}

/// Each key of `wanted` is a claim about the report of `riffle inspect`.
void expectReading(const nlohmann::json& got, const nlohmann::json& wanted) {
    std::map<std::string, nlohmann::json> columns;
    for (const auto& column : got.at("columns")) columns[column.at("name").get<std::string>()] = column;
    for (const auto& [key, value] : wanted.items()) {
        SCOPED_TRACE(key);
        if (key == "columns") {
            for (const auto& [name, column] : value.items()) expectColumn(columns.at(name), column);
        } else if (key == "names_not") {
            for (const auto& name : value) EXPECT_FALSE(columns.contains(name.get<std::string>())) << name;
        } else if (key == "least_tags") {
            EXPECT_GE(got.at("distinct_tags"), value);
        } else if (key == "most_tags") {
            EXPECT_LE(got.at("distinct_tags"), value);
        } else if (key == "warning_containing") {
            EXPECT_TRUE(QString::fromStdString(got.at("warnings").dump())
                            .contains(QString::fromStdString(value.get<std::string>()), Qt::CaseInsensitive));
        } else if (key != "or_error_containing") {
            EXPECT_EQ(got.at(key), value);
        }
    }
}

TEST(AwkwardFiles, EachIsReadAsItsCaseSays) {
    const auto cases = nlohmann::json::parse(std::ifstream(sourceFile("tests/fixtures/inputs/cases.json")));
    ASSERT_FALSE(cases.empty());
    for (const auto& entry : cases) {
        const auto name = entry.at("file").get<std::string>();
        constexpr std::string_view unshipped = "../data/";
        const auto file = name.starts_with(unshipped) ? realFile("../" + name.substr(unshipped.size()))
                                                      : sourceFile("tests/fixtures/inputs/" + name);
        if (!file) continue;
        const std::string path = file->string();
        SCOPED_TRACE(path);
        const nlohmann::json& wanted = entry.at("check");
        const Outcome outcome = riffle({"inspect", path, "--json"});
        const std::string refusal = wanted.value("error_containing", wanted.value("or_error_containing", ""));
        if (outcome.status == 0) {
            expectReading(outcome.json(), wanted);
        } else {
            EXPECT_NE(refusal, "") << outcome.errors;
            EXPECT_TRUE(QString::fromStdString(outcome.errors)
                            .remove(QString::fromStdString(path))
                            .contains(QString::fromStdString(refusal), Qt::CaseInsensitive))
                << outcome.errors;
        }
    }
}

TEST(FollowedLog, KindsOfMessageThatTheWarmUpLackedGetCardsOfTheirOwn) {
    const Scratch scratch;
    std::string log;
    for (int row = 0; row < 100; ++row)
        log += std::string("2024-03-01 10:00:00 node ") + (row < 30 ? "INFO request served quickly\n"
                                                           : row < 80
                                                               ? "CRITICAL disk full\n"
                                                               : "WARNING certificate expires tomorrow\n");
    EXPECT_THAT(
        riffle({"run", scratch.write("a.log", log), "--follow", "--warm-up", "20", "--at", "100", "--browse"})
            .output,
        ::testing::ContainsRegex(
            "50 rows.*disk full.*30 rows.*request served.*20 rows.*certificate expires"));
}

TEST(FollowedLog, AnInterruptEndsTheRunWithItsReport) {
    /// Presses Ctrl+C once the first report has been written.
    struct InterruptingBuffer : std::stringbuf {
        int sync() override { return std::exchange(hasPressed, true) ? 0 : std::raise(SIGINT); }
        bool hasPressed = false;
    } buffer;
    const Scratch scratch;
    std::ostream output(&buffer);
    std::ostringstream errors;
    EXPECT_EQ(runCommandLine({"run", scratch.write("a.csv", "x\n1\n2\n4\n8\n"), "--follow", "--warm-up", "4",
                              "--every", "3"},
                             output, errors),
              0);
    EXPECT_EQ(nlohmann::json::parse(buffer.str()).at("step"), 3);
}

TEST(VectorsFile, GroupsFollowTheVectorsAndCardsShowTheText) {
    const Scratch scratch;
    std::string texts = "text\n";
    std::string vectors;
    for (int row = 0; row < 90; ++row) {
        texts += row % 2 == 0 ? "the quiet harbour at early dawn\n" : "a loud market in late summer\n";
        vectors += row < 60 ? "1.5,0.25,0\n" : "0,0.25,1.5\n";
    }
    const std::string saved = scratch.path("saved.riffle");
    ASSERT_EQ(riffle({"export", scratch.write("t.csv", texts), "--vectors", scratch.write("v.csv", vectors),
                      "--summary", "typical", "-k", "2", "-o", saved})
                  .status,
              0);
    EXPECT_THAT(riffle({"run", saved}).output,
                ::testing::AllOf(::testing::HasSubstr("60 rows"), ::testing::HasSubstr("30 rows"),
                                 ::testing::ContainsRegex("quiet harbour|loud market")));
}

} // namespace
} // namespace riffle::testing
