#include "app/arguments/command_line.h"
#include "app/arguments/invocation.h"
#include "core/data/readers/catalog.h"
#include "core/io/document/riffle_file.h"
#include "core/io/safe_file.h"
#include "core/io/sources/demos.h"
#include "tests/app/app_test_support.h"
#include "tests/support/fixtures.h"

#include <QDir>
#include <QProcess>
#include <gmock/gmock.h>

#include <csignal>
#include <sys/resource.h>

namespace riffle::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

std::string keptBytes(const std::string& path) {
    QFile file(QString::fromStdString(path));
    return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "";
}

std::string lastingFixture() {
    return sourceFile("tests/fixtures/format1.riffle").string();
}

/// Every demo, as shipped and changed; and every setting away from its default, under awkward names.
std::vector<Experiment> experimentsToKeep() {
    std::vector<Experiment> all;
    for (const Demo& demo : demos()) {
        all.push_back(demo.experiment);
        all.push_back({.source = demo.experiment.source});
        all.back().source.items /= 2;
        all.push_back(demo.experiment);
        all.back().lengthScale.reset();
        all.back().seed = 0;
    }
    for (const std::string name : {"a,b", " padded ", "back\\", "words(x)", "own(x)", "a=b", "--k",
                                   "it's \"$HOME\" `id` *", "two\nlines", "é☃"}) {
        std::vector<Forgetting> models = everyForgetting();
        models.insert(models.end(), {ExpiryColumn{name}, Decay{1 - 1e-9}, HalfLife{{0.1 + 0.2, Clock::Time}},
                                     Window{{1e21}}});
        for (const Forgetting& forgetting : models)
            all.push_back(
                {.source = {Source::Kind::File, "/data/" + name, 0,
                            all.size() % 2 ? std::optional(LiveOptions{50, 77}) : std::nullopt},
                 .read = {&kXlsx,
                          '\t',
                          "KOI8-R",
                          0,
                          name,
                          DecimalMark::Comma,
                          DateOrder::MonthFirst,
                          "",
                          {{name, ColumnType::Tags}, {"z", ColumnType::Time}}},
                 .roles = {{{name, "p0..p9"}},
                           std::vector<std::string>(),
                           name,
                           "",
                           name,
                           name,
                           name,
                           name,
                           Scale::MinMax,
                           MissingValues::Mean,
                           Order::Shuffled},
                 .forgetting = forgetting,
                 .objective = &kFacility,
                 .tagWeights = TagWeights::Idf,
                 .similarity = Similarity::Cosine,
                 .lengthScale = 1e100 / 3,
                 .noise = 1.0 / 3,
                 .clients = 9,
                 .k = 10,
                 .budgets = {{name, Budget::Measure::Own, 0.1}, {name, Budget::Measure::Words, 1e30}},
                 .metric = Metric::LInfinity,
                 .centers = 2,
                 .samples = 3,
                 .seed = std::uint64_t{1} << 53,
                 .algorithms = {{"three-sieves", {{"T", std::int64_t{7}}, {"eps", 0.1 / 3}}}, {"pdcit+"}},
                 .baseline = false});
    }
    all.push_back({.source = {Source::Kind::File, "/data/a"},
                   .objective = &kOutlier,
                   .alike = {{"a, b", "p0..p9"}},
                   .language = Language::all().back(),
                   .algorithms = {{"unusual-rows"}}});
    const FilterSpace space{{"a, b", "p0..p9"}, Language::all().back(), 20, {{"a=b", 1.0 / 3}}};
    all.push_back({.source = {Source::Kind::File, "/data/a"},
                   .objective = &kExemplar,
                   .filters = {Condition{"it's", Condition::Relation::IsNot, {"$(a)", "b|c"}},
                               GroupFilter{3, {3, 9}, true, "x · \"y\", z", space},
                               LassoFilter{LassoFilter::Map::Pca, {{0, 0.1}, {1e-9, 2}, {-3, 1}}, space}},
                   .keptRows = {4, 2},
                   .rejectedRows = {7},
                   .groupNames = {{4, 1, "a=b, c"}},
                   .weighsRows = true,
                   .columnWeights = space.columnWeights});
    all.push_back({.source = {Source::Kind::File, "/data/a"}, .budgets = {{"cost"}}});
    all.push_back({.source = {.name = "/data/a", .vectors = "/data/a b.npy"}});
    all.push_back({.source = {.name = "/data/a", .live = LiveOptions{.strict = true}}});
    return all;
}

TEST(DocumentCommand, ArgumentsParseToTheSameExperiment) {
    for (const Experiment& experiment : experimentsToKeep())
        EXPECT_TRUE(parseInvocation(experimentArguments(experiment)).experiment == experiment)
            << commandFor({experiment});
}

TEST(DocumentCommand, ComesThroughARealShellUnchanged) {
    std::vector<Document> documents;
    std::string script = "riffle() { printf '%s\\0' \"$@\"; printf '\\1'; }\n";
    for (const Experiment& experiment : experimentsToKeep()) {
        documents.push_back({.experiment = experiment,
                             .presentation = {PictureShape{8, 4}, "", "~; it's $(x)", Layout::Axes},
                             .position = 12,
                             .workspace = Workspace::Browse,
                             .sideBySide = true,
                             .selectedRow = 3});
        script += commandFor(documents.back()) + '\n';
    }
    const Scratch scratch;
    QProcess shell;
    shell.start("sh", {QString::fromStdString(scratch.write("commands.sh", script))});
    ASSERT_TRUE(shell.waitForFinished());
    const QList<QByteArray> calls = shell.readAllStandardOutput().split('\1');
    ASSERT_EQ(calls.size(), std::ssize(documents) + 1);
    for (std::size_t i = 0; i < documents.size(); ++i) {
        std::vector<std::string> arguments;
        for (const QByteArray& word : calls[i].chopped(1).split('\0'))
            arguments.push_back(word.toStdString());
        EXPECT_TRUE(parseInvocation(arguments).document() == documents[i]) << commandFor(documents[i]);
    }
}

TEST(DocumentFile, EveryDocumentComesBackTheSame) {
    for (const Experiment& experiment : experimentsToKeep()) {
        SavedDocument saved{{experiment,
                             {PictureShape{}, "file", "é", Layout::Map},
                             {{1, "=1+1"}, {9, "\"a\"\n<img src=x>"}},
                             Position(5, 0.1),
                             {experiment.algorithms.size() - 1, {-2.5}},
                             Workspace::Browse,
                             true,
                             9}};
        if (experiment.source.kind == Source::Kind::File) saved.fingerprint = {3, std::string(64, 'a')};
        const std::string text = documentText(saved, "/work on/a.riffle");
        EXPECT_TRUE(parseDocument(text, "/work on/a.riffle") == saved) << text;
    }
}

TEST(DocumentFile, FormatOneGoesOnOpening) {
    const Invocation invocation = parseInvocation({"run", lastingFixture()});
    const Document expected{
        {.source = {Source::Kind::File,
                    std::filesystem::canonical(sourceFile("tests/fixtures/ringing.csv")).string()},
         .read = {.separator = ';', .types = {{"site", ColumnType::Text}}},
         .roles =
             {.features = {{"wing, mm", "mass"}}, .time = "day", .label = "site", .scale = Scale::Standard},
         .forgetting = HalfLife{{864'000, Clock::Time}},
         .objective = &kLogDet,
         .lengthScale = 1.5,
         .k = 3,
         .seed = 7,
         .algorithms = {{"pdcit+", {{"eps", 0.2}, {"fill", false}}}, {"reservoir"}}},
        {PictureShape{}, {}, "site"},
        {{3, "Ring worn; read twice."}, {17, "Heavy for its wing:\n“check” <b>again</b>"}},
        Position(20),
        {1},
        Workspace::Browse,
        false,
        17};
    EXPECT_TRUE(invocation.document() == expected);
    EXPECT_THAT(invocation.warnings, ::testing::IsEmpty());

    std::vector<std::string> spelledOut = experimentArguments(expected.experiment);
    spelledOut.insert(spelledOut.begin(), {"run", "--json", "--at", "20"});
    const auto repeated = riffle({"run", lastingFixture(), "--json"}).json();
    EXPECT_EQ(repeated["step"], 20);
    for (const char* field : {"rows", "value"})
        EXPECT_EQ(repeated["results"][0][field], riffle(spelledOut).json()["results"][0][field]);
}

TEST(DocumentFile, OptionsLieOverIt) {
    const Document document =
        parseInvocation({"run", lastingFixture(), "-k", "5", "--at", "4", "--algo", "greedy"}).document();
    EXPECT_EQ(document.experiment.k, 5U);
    EXPECT_EQ(document.experiment.seed, 7U);
    EXPECT_EQ(document.position->step, 4U);
    EXPECT_EQ(document.experiment.algorithms.size(), 1U);
    EXPECT_EQ(document.inspection.entrant, 0U);
    EXPECT_EQ(riffle({"run", "demo:birds", "--data", "a.csv"}).status, 2);
}

TEST(DocumentFile, MovesWithItsDataAndNoticesWhenThatMovesOrChanges) {
    const Scratch scratch;
    std::filesystem::create_directories(scratch.path("old/deep/saved"));
    std::filesystem::create_directory_symlink("deep/saved", scratch.path("old/link"));
    const std::string data = scratch.write("old/a.csv", "x,y\n1,2\n3,5\n4,1\n");
    saveDocument({{.source = {Source::Kind::File, data}}}, scratch.path("old/link/a.riffle"));
    std::filesystem::rename(scratch.path("old"), scratch.path("new"));
    const std::string file = scratch.path("new/link/a.riffle");
    EXPECT_THAT(keptBytes(file), HasSubstr("\"../../a.csv\""));
    EXPECT_EQ(riffle({"run", file}).status, 0);

    std::filesystem::rename(scratch.path("new/a.csv"), scratch.path("b.csv"));
    const Outcome moved = riffle({"run", file});
    EXPECT_EQ(moved.status, 1);
    EXPECT_THAT(moved.errors, AllOf(HasSubstr("new/a.csv"), HasSubstr("--data")));
    EXPECT_TRUE(parseInvocation({"run", file, "--data", scratch.path("b.csv")}).warnings.empty());
    const Outcome changed = riffle({"run", file, "--data", scratch.write("b.csv", "x,y\n1,2\n3,5\n4,9\n")});
    EXPECT_EQ(changed.status, 0);
    EXPECT_THAT(changed.errors, HasSubstr("b.csv has changed"));
}

TEST(DocumentFile, RefusalsNameTheField) {
    const std::string good = keptBytes(lastingFixture());
    for (const auto& [from, to, said] : std::vector<std::array<std::string, 3>>{
             {R"("format": 1)", R"("novel": 0, "format": 3)", "newer Riffle, in format 3"},
             {R"("format": 1)", R"("format": "1")", "format"},
             {R"("k": 3)", R"("k": "3")", "experiment.k"},
             {R"("k": 3)", R"("k": 2.5)", "experiment.k"},
             {R"("k": 3)", R"("k": 3, "k": 4)", "twice"},
             {R"("k": 3)", R"("kk": 3)", "experiment.kk"},
             {R"("k": 3)", R"("at": 3)", "experiment.at"},
             {R"("k": 3)", R"("decay": 0.5)", "one forgetting model"},
             {R"("k": 3)", R"("k": 1e999)", "damaged"},
             {R"("k": 3)", R"("k": )" + std::string(100'000, '['), "too deeply"},
             {R"("reservoir")", R"("nonesuch")", "experiment.algo"},
             {R"("algorithm": 2)", R"("algorithm": 3)", "view.algorithm"},
             {R"("step": 20)", R"("step": -1)", "view.step"},
             {R"("row": 17)", R"("row": 3)", "notes[1]"},
             {R"("path")", R"("file")", "data.path"},
             {R"("sha256": ")", R"("sha256": "x)", "data.sha256"},
         }) {
        std::string text = good;
        text.replace(text.find(from), from.size(), to);
        EXPECT_THAT(messageOf<DataError>([&] { parseDocument(text, "/a.riffle"); }),
                    AllOf(HasSubstr("/a.riffle"), HasSubstr(said)));
    }
}

TEST(DocumentFile, AMutatedFileIsRefusedOrReadsBackStably) {
    const std::string good = keptBytes(lastingFixture());
    const nlohmann::json flat = nlohmann::json::parse(good).flatten();
    const auto odd = nlohmann::json::parse(
        R"([null, true, -1, 0, 0.5, 1e300, 18446744073709551615, "", "\u0000", "=", ":", "x", [], [[]], {}])");
    std::vector<std::string> mutants;
    for (const auto& leaf : flat.items())
        for (const auto& value : odd) {
            auto json = nlohmann::json::parse(good);
            json[nlohmann::json::json_pointer(leaf.key())] = value;
            mutants.push_back(json.dump());
        }
    KeyedRandom random = seeded(6);
    for (int i = 0; i < 5'000; ++i)
        mutants.push_back(std::string(good).replace(random.below(good.size()), random.below(4),
                                                    good.substr(random.below(good.size()), random.below(4))));
    std::size_t accepted = 0;
    for (const std::string& text : mutants) {
        SavedDocument saved;
        if (!messageOf<DataError>([&] { saved = parseDocument(text, "/none/a.riffle"); }).empty()) continue;
        ++accepted;
        EXPECT_TRUE(parseDocument(documentText(saved, "/none/a.riffle"), "/none/a.riffle") == saved) << text;
    }
    EXPECT_GT(accepted, 100U);
    EXPECT_LT(accepted, mutants.size() / 2);
}

TEST(DocumentFile, RefusesStandardInputAndToReplaceTheData) {
    const Scratch scratch;
    const std::string data = scratch.write("a.riffle", "x\n1\n");

    EXPECT_THAT(
        messageOf<UsageError>([&] { saveDocument({{.source = {Source::Kind::StandardInput}}}, data); }),
        HasSubstr("standard input"));
    EXPECT_THAT(messageOf<UsageError>([&] {
                    saveDocument({{.source = {Source::Kind::File, data}}}, data);
                }),
                HasSubstr("the data itself"));
    EXPECT_EQ(keptBytes(data), "x\n1\n");
}

TEST(DocumentSafeFile, AFailedWriteLeavesTheOldFileWhole) {
    const Scratch scratch;
    const std::string old = scratch.write("a.txt", "old");
    const auto failure = [](const std::string& path, std::size_t bytes) {
        return messageOf<DataError>(
            [&] { writeWhole(path, [&](const ByteSink& put) { put(std::string(bytes, 'x')); }); });
    };
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit full{100, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &full);
    const std::vector<std::string> messages{failure(old, 200), failure(old, 1'000'000)};
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);
    EXPECT_THAT(messages, ::testing::Each(AllOf(HasSubstr(old), HasSubstr("too large"))));

    for (const std::string& path : {old + "/b", scratch.path("no/b"), scratch.path(".")})
        EXPECT_THAT(failure(path, 1), HasSubstr("Cannot write " + path));
    EXPECT_THROW(writeWhole(old, [](const ByteSink&) { throw Cancelled(); }), Cancelled);
    EXPECT_EQ(keptBytes(old), "old");
    EXPECT_EQ(QDir(QString::fromStdString(scratch.path("."))).entryList(QDir::Files | QDir::Hidden).size(),
              1);
    EXPECT_EQ(failure(old, 2), "");
    EXPECT_EQ(keptBytes(old), "xx");
}

} // namespace
} // namespace riffle::testing
