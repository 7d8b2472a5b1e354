#include "core/data/features/feature_space.h"
#include "core/data/layout/projection.h"
#include "core/data/readers/read_table.h"
#include "tests/support/typical_trials.h"

#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

namespace riffle::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::vector<std::string> guessedAlike(const std::string& csv,
                                      const Experiment& experiment = rowsExperiment(2)) {
    return *settledExperiment(*planOf(csv, experiment)).alike;
}

std::string linesOf(const std::string& header, std::size_t rows,
                    const std::function<std::string(std::size_t)>& line) {
    std::string csv = header + '\n';
    for (std::size_t row = 0; row < rows; ++row) csv += line(row) + '\n';
    return csv;
}

double apart(const Plan& plan, ItemId a, ItemId b) {
    return distanceBetween(plan.stream.vectors()->of(a), plan.stream.vectors()->of(b));
}

TEST(AlikeColumns, AreTheProseOrElseTheMeasurementsButNoIdentifierTimeOrClass) {
    const auto n = [](std::size_t value) { return std::to_string(value); };
    EXPECT_THAT(guessedAlike(linesOf("id,title,date,abstract,url,views,class", 60,
                                     [&](std::size_t i) {
                                         return n(i) + ",Story w" + n(i) + ",2020-01-" + n(10 + i % 9) +
                                                ",The long tale of a" + n(i) +
                                                " and more,https://example.org/" + n(i) + ',' +
                                                n(i * i % 17) + ",c" + n(i % 2);
                                     })),
                ElementsAre("title", "abstract"));
    const std::string trips = linesOf("user_id,name,fare,payment,dropoff_zone,label", 60, [&](std::size_t i) {
        return n(i * 7) + ",P" + n(i) + ',' + n(i * i % 17) + (i % 3 == 0 ? ",cash,z" : ",card,z") +
               n(i % 4) + ",c" + n(i % 2);
    });
    EXPECT_THAT(guessedAlike(trips), ElementsAre("fare", "payment", "dropoff_zone"));
    EXPECT_THAT(guessedAlike("lat,lon,depth\n1,2,3\n40,50,6\n"), ElementsAre("lat", "lon"));

    Experiment chosen = rowsExperiment(2);
    chosen.roles.tags = {{"payment"}};
    EXPECT_THAT(guessedAlike(trips, chosen), ElementsAre("payment"));
    chosen.alike = {{"label", "fare"}};
    EXPECT_THAT(guessedAlike(trips, chosen), ElementsAre("fare", "label"));
}

TEST(FeatureSpace, GivesNumbersOneUnitAndPutsTwoCategoriesTwoOfThemApart) {
    // Each number has deviation 1 in its own unit, so its two values lie 2 apart too.
    const PlanPtr plan = planOf(linesOf("metres,grams,colour", 40,
                                        [](std::size_t i) {
                                            return std::string(i & 1 ? "1.5," : "3.5,") +
                                                   (i & 2 ? "1000," : "9000,") + (i & 4 ? "red" : "blue");
                                        }),
                                rowsExperiment(2));
    EXPECT_NEAR(apart(*plan, 0, 2), apart(*plan, 0, 1), 1e-5);
    EXPECT_NEAR(apart(*plan, 0, 4), apart(*plan, 0, 1), 1e-5);
    double squares = 0;
    for (ItemId a = 0; a < 40; ++a)
        for (ItemId b = 0; b < 40; ++b) squares += std::pow(apart(*plan, a, b), 2) / 1'600;
    EXPECT_NEAR(squares, 1, 1e-4);
}

TEST(FeatureSpace, TakesAnEmbeddingByItsDirectionAlone) {
    KeyedRandom random = seeded(1);
    std::string header = "e0";
    for (int axis = 1; axis < 32; ++axis) header += ",e" + std::to_string(axis);
    std::vector<double> direction(32);
    const PlanPtr plan = planOf(linesOf(header, 60,
                                        [&](std::size_t row) {
                                            std::string line;
                                            for (double& x : direction) {
                                                x = row == 1 ? 3 * x : random.normal();
                                                line += (line.empty() ? "" : ",") + std::to_string(x);
                                            }
                                            return line;
                                        }),
                                rowsExperiment(2));
    EXPECT_LT(apart(*plan, 0, 1), 1e-4);
    EXPECT_GT(apart(*plan, 0, 2), 0.5);
}

TEST(FeatureSpace, StemsAndDropsStopWordsInTheLanguageThatItFinds) {
    const auto check = [](const std::string& rows, std::string_view language) {
        const PlanPtr plan = planOf("text\n" + rows, rowsExperiment(2));
        EXPECT_EQ(plan->stream.vectors()->space().language()->name(), language);
        EXPECT_LT(apart(*plan, 0, 1), 1e-4) << language;
        EXPECT_GT(apart(*plan, 0, 2), 0.5) << language;
    };
    check("The dogs are running in it\nA dog runs with all of them\nThe cat sleeps on the mat\n", "english");
    check("Die Katzen und die Häuser sind da\nEine Katze ist in dem Haus\nDer Hund ist auf der Wiese\n",
          "german");
    check("Les chevaux et les écoles sont dans la\nUn cheval est à l'école avec nous\nLe chat est sur la "
          "table\n",
          "french");
    check("Книги и столы были там же\nЭта книга не на столе у нас\nКошка уже в доме у них\n", "russian");
}

TEST(Language, EachHasAStemmer) {
    const std::vector<Language> all = Language::all();
    EXPECT_EQ(Stemmer(all[0]).stem("running"), "running");
    for (const Language language : std::span(all).subspan(1))
        EXPECT_TRUE(Stemmer(language).stems()) << language.name();
}

TEST(FeatureSpace, AMissingValueCostsNoRowAndWinsNoCard) {
    std::string csv = "when,lat,lon,x,y,z\n";
    KeyedRandom random = seeded(2);
    for (int row = 0; row < 300; ++row) {
        csv += row == 7 ? "," : "2020-01-" + std::to_string(10 + row % 9) + ',';
        for (int cell = 0; cell < 5; ++cell)
            csv +=
                (row % 20 == 0 && cell != 4 ? "" : std::to_string(random.normal())) + (cell < 4 ? "," : "\n");
    }
    const PlanPtr plan = planOf(csv, rowsExperiment(1));
    EXPECT_EQ(plan->data->size(), 300U);
    EXPECT_EQ(plan->data->rowNumber(0), 8U) << "the row without a time comes first";
    const Digest digest = finalDigest(plan);
    EXPECT_EQ(digest.headline.rowsWithoutCard, 0U);
    EXPECT_NE(plan->data->row(digest.summary.at(0)) % 20, 0U);
    EXPECT_LT(planOf(csv, {})->data->size(), 300U) << "other summaries skip such rows";
}

TEST(FeatureSpace, TakesARecurringCodeForAGapAndSaysSo) {
    const PlanPtr plan = planOf(linesOf("x,y", 60,
                                        [](std::size_t i) {
                                            return (i % 10 == 0 ? "-999" : std::to_string(i % 7)) + ',' +
                                                   std::to_string(i % 5);
                                        }),
                                rowsExperiment(2));
    EXPECT_THAT(plan->warnings, ::testing::Contains(HasSubstr("take -999 in \"x\" for a missing value")));
    EXPECT_GT(apart(*plan, 1, 6), 0.5) << "x keeps its scale";
}

/// The share of each dot's ten nearest that have its label, over every `stride`th dot.
double neighbourAgreement(const Plan& plan, const std::vector<std::string>& labels, ItemId stride) {
    const Projection map = projectNeighbours(*plan.data, *plan.stream.vectors());
    double agreeing = 0;
    double all = 0;
    std::vector<std::pair<float, ItemId>> nearest(11);
    for (ItemId item = 0; item < labels.size(); item += stride) {
        std::fill(nearest.begin(), nearest.end(), std::pair(INFINITY, item));
        const Projection::Point* points = map.points.data();
        for (ItemId other = 0; other < labels.size(); ++other) {
            const float x = points[other].x - points[item].x;
            const float y = points[other].y - points[item].y;
            if (other == item || x * x + y * y >= nearest[9].first) continue;
            nearest.back() = {x * x + y * y, other};
            std::sort(nearest.begin(), nearest.end());
        }
        for (std::size_t i = 0; i < 10; ++i, ++all)
            agreeing += labels[nearest[i].second] == labels[item] ? 1 : 0;
    }
    return agreeing / all;
}

TEST(RowVectors, OfTwoDimensionsKeepTheirDistancesUnderPca) {
    const PlanPtr plan = planOf("x,y\n1,50\n2,10\n4,70\n9,20\n", rowsExperiment(2));
    const Projection pca = projectRowsByPca(*plan->data, *plan->stream.vectors());
    for (const ItemId item : {1, 2, 3})
        EXPECT_NEAR(pca.unit * std::hypot(pca.at(item).x - pca.at(0).x, pca.at(item).y - pca.at(0).y),
                    apart(*plan, 0, item), 1e-5);
    EXPECT_NEAR(pca.varianceShares[0] + pca.varianceShares[1], 1, 1e-6);
}

TEST(NeighbourMap, PutsDigitsAmongTheirOwn) {
    const PlanPtr plan = planOf(readTable(sourceFile("resources/demos/digits.csv")), rowsExperiment(10));
    std::vector<std::string> labels;
    for (const ItemId item : plan->data->items())
        labels.push_back(plan->data->table().columns[plan->data->table().indexOf("label")].text(item));
    const double agreement = neighbourAgreement(*plan, labels, 1);
    RecordProperty("agreement", std::to_string(agreement));
    EXPECT_GE(agreement, 0.93);
}

TEST(NeighbourMap, KeepsFewLooselyGroupedRowsApart) {
    for (const std::size_t rows : {40, 130}) {
        KeyedRandom random = seeded(rows);
        Table table{.source = "loose", .rows = rows};
        std::vector<std::string> labels;
        for (std::size_t row = 0; row < rows; ++row) labels.push_back(std::to_string(row % 2));
        for (std::size_t column = 0; column < 12; ++column) {
            std::vector<double> values(rows);
            for (std::size_t row = 0; row < rows; ++row)
                values[row] = random.normal() + (column < 3 ? 2.0 * double(row % 2) : 0);
            table.columns.push_back(numberColumn(std::string(column + 1, 'q'), values));
        }
        EXPECT_GT(neighbourAgreement(*planOf(table, rowsExperiment(2)), labels, 1), 0.65)
            << "chance is 0.5; rows: " << rows;
    }
}

TEST(NeighbourMap, PutsQuestionTitlesAmongTheirTag) {
    const auto file = realFile("../labelled/stackoverflow_titles.csv.gz");
    if (!file) GTEST_SKIP() << "The labelled data is not here.";
    std::vector<std::string> labels;
    std::ifstream lines(*realFile("../labelled/stackoverflow_titles.labels"));
    for (std::string line; std::getline(lines, line);) labels.push_back(line);
    for (const std::size_t k : {10, 20}) {
        const double agreement = neighbourAgreement(*planOf(readTable(*file), rowsExperiment(k)), labels, 5);
        RecordProperty("agreement_k" + std::to_string(k), std::to_string(agreement));
        EXPECT_GE(agreement, 0.68) << "k = " << k;
    }
}

} // namespace
} // namespace riffle::testing
