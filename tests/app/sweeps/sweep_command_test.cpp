#include "core/io/sources/demos.h"
#include "core/io/sources/loading.h"
#include "core/io/sources/shared_data.h"
#include "core/io/sources/sweep_presets.h"
#include "tests/app/app_test_support.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

Outcome riffleWords(const QString& line) {
    std::vector<std::string> words;
    for (const QString& word : line.split(' ')) words.push_back(word.toStdString());
    return riffle(words);
}

/// Of the fields that the sweep has; it adds only the mean error.
void expectFieldsOfRun(const nlohmann::json& swept, const nlohmann::json& single) {
    for (const auto& field : swept.items()) {
        if (field.key() == "seconds" || field.key() == "mean_error") continue;
        if (field.key() == "baseline")
            expectFieldsOfRun(field.value(), single.at("baseline"));
        else
            EXPECT_EQ(field.value(), single.at(field.key())) << field.key();
    }
}

TEST(SweepCommand, ACellEqualsTheSingleRun) {
    // Made-up data and a shuffle follow the seed; the last two ask other questions.
    for (const QString base :
         {"demo:topics", "demo:sieves --order shuffled", "demo:balls", "demo:expiring-sample"}) {
        const auto json =
            riffleWords("sweep " + base + " --at 150 --seed 7 --vary k=3,5 --seeds 2 --json").json();
        EXPECT_EQ(json["format"], 1);
        ASSERT_EQ(json["cells"].size(), 4U);
        for (int i = 0; i < 4; ++i) {
            const auto& cell = json["cells"][i];
            const int k = i < 2 ? 3 : 5;
            EXPECT_EQ(cell["settings"]["k"], k);
            EXPECT_EQ(cell["seed"], 7 + i % 2);
            const auto single =
                riffleWords(QString("run %1 --at 150 -k %2 --seed %3 --json").arg(base).arg(k).arg(7 + i % 2))
                    .json();
            ASSERT_EQ(cell["results"].size(), single["results"].size());
            for (std::size_t entrant = 0; entrant < single["results"].size(); ++entrant) {
                for (const char* field :
                     {"value", "rows", "ratio", "mean_ratio", "oracle_calls", "stored", "parameters"})
                    EXPECT_TRUE(cell["results"][entrant].contains(field)) << field;
                expectFieldsOfRun(cell["results"][entrant], single["results"][entrant]);
            }
        }
    }
}

TEST(SweepCommand, ShowsARefusedCellInEveryForm) {
    const QString line = "sweep demo:topics --at 50 --algo pdcit+ --vary k=2,900,=1+1";
    const Outcome text = riffleWords(line);
    EXPECT_EQ(text.status, 0);
    EXPECT_THAT(text.output, HasSubstr("Refused at k = 900: k is 900"));
    EXPECT_THAT(text.errors, HasSubstr("2 of 3 runs"));

    const QStringList rows =
        QString::fromStdString(riffleWords(line + " --csv").output).trimmed().split('\n');
    ASSERT_EQ(rows.size(), 4);
    EXPECT_TRUE(rows[0].startsWith("k,seed,algorithm,title,mean_ratio,"));
    EXPECT_TRUE(rows[1].startsWith("2,1,pdcit+,PDCIT+,"));
    EXPECT_TRUE(rows[2].contains("k is 900"));
    EXPECT_TRUE(rows[3].startsWith("'=1+1,"));

    const auto cells = riffleWords(line + " --json").json()["cells"];
    EXPECT_TRUE(cells[0]["error"].is_null());
    EXPECT_THAT(cells[1]["error"].get<std::string>(), HasSubstr("k is 900"));
}

TEST(SweepCommand, AHugeSweepSaysItsSizeAndNeedsYes) {
    const QString line = "sweep demo:reorder --vary k=1,2 --seeds 501";
    const Outcome asked = riffleWords(line);
    EXPECT_EQ(asked.status, 2);
    EXPECT_EQ(asked.output, "");
    EXPECT_THAT(asked.errors, HasSubstr("1,002 runs (2 values, 501 seeds) of 1 algorithm over 6 items"));
    EXPECT_EQ(riffleWords(line + " --yes").status, 0);
}

TEST(SweepCommand, RefusesAWrongCall) {
    for (const auto& [line, words] : {std::pair("demo:topics", "--vary k=5,10,20"),
                                      {"demo:topics --vary k=2 --csv --json", "only one of"},
                                      {"demo:topics --vary k=900,901", "k is 900"},
                                      {"--preset nothing", "window-decay"},
                                      {"demo:topics --preset eps", "its own data"}}) {
        const Outcome outcome = riffleWords(QString("sweep ") + line);
        EXPECT_EQ(outcome.status, 2) << line;
        EXPECT_THAT(outcome.errors, HasSubstr(words));
    }
}

TEST(SweepCommand, EveryReadySweepRunsWithNoRefusalAndIsInTheManual) {
    QFile manual(QString::fromStdString(sourceFile("docs/results.md").string()));
    ASSERT_TRUE(manual.open(QIODevice::ReadOnly));
    const std::string text = manual.readAll().toStdString();
    for (const SweepPreset& preset : sweepPresets()) {
        const auto json =
            riffle({"sweep", "--preset", preset.name, "--at", "30", "--seeds", "1", "--json"}).json();
        EXPECT_EQ(json["cells"].size(), preset.sweep.cells());
        for (const auto& cell : json["cells"]) EXPECT_EQ(cell["error"], nullptr) << preset.name;
        EXPECT_THAT(text, HasSubstr("--preset " + preset.name + '`'));
    }
}

TEST(SharedData, BuildsOnlyWhatASeedChanges) {
    Experiment experiment = demoNamed("storms").experiment;
    const auto first = loadDataset(experiment);
    SharedData data(experiment, first);
    experiment.seed = 2;
    EXPECT_EQ(data(experiment, {}), first);
    experiment.roles.order = Order::Shuffled;
    const auto shuffled = data(experiment, {});
    EXPECT_NE(shuffled, first);
    EXPECT_EQ(shuffled->sharedTable(), first->sharedTable());
    EXPECT_EQ(data(experiment, {}), shuffled);
}

} // namespace
} // namespace riffle::testing
