#include "core/data/readers/read_table.h"
#include "tests/support/typical_trials.h"

#include <gmock/gmock.h>

#include <numeric>
#include <set>

namespace riffle::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::Not;

Digest typicalOf(const std::string& csv, std::size_t k = 10) {
    return finalDigest(planOf(csv, rowsExperiment(k)));
}

std::vector<std::string> groupNames(const Digest& digest) {
    std::vector<std::string> names;
    names.reserve(digest.groups.size());
    for (const Group& group : digest.groups) names.push_back(group.name());
    return names;
}

TEST(Groups, ComeLargestFirstWithTheirShareCourseAndProfile) {
    const Digest digest =
        typicalOf(blobsCsv(1'200, [](std::size_t row) { return row < 200      ? 4
                                                               : row % 10 < 7 ? 0
                                                                              : 2; }), 3);
    EXPECT_EQ(digest.headline.title, "3 groups hold all 1,200 rows");
    EXPECT_EQ(purityOf(digest, 2), 1);
    EXPECT_EQ(digest.assignment.sizes, (std::vector<std::size_t>{700, 300, 200}));
    EXPECT_DOUBLE_EQ(digest.groups[1].share, 0.25);
    EXPECT_THAT(digest.groups[1].name(), AllOf(::testing::StartsWith("blob2 · "), HasSubstr("high x (")));
    EXPECT_EQ(digest.groups[1].profile.at(0).values, "blob2 (100%)");
    for (std::size_t place = 0; place < 3; ++place) {
        EXPECT_EQ(digest.representativeOf(digest.faceOf(place)), digest.summary[place]);
        const auto& course = digest.groups[place].course;
        EXPECT_EQ(std::accumulate(course.begin(), course.end(), 0U), digest.cards[place].standsFor);
    }
    EXPECT_EQ(digest.groups[2].course.at(3), 50U);
    EXPECT_EQ(digest.groups[2].course.at(4), 0U);
    EXPECT_GT(*digest.headline.nearer, *digest.headline.nearerByChance + 0.1);
    EXPECT_TRUE(digest.headline.cautions.empty());
}

TEST(Groups, SayWhichOfTwoPlacesTheyMeanAndTakeCodesForCategories) {
    std::string csv = "start_lat,start_lon,end_lat,end_lon,payment_type\n";
    for (int row = 0; row < 30; ++row) csv += row % 3 == 0 ? "10,20,30,40,1\n" : "50,60,70,80,2\n";
    EXPECT_THAT(typicalOf(csv, 2).groups.at(0).traits, Contains(::testing::StartsWith("start at 50")));
    csv = "fare,payment_type\n";
    for (int row = 0; row < 30; ++row) csv += row % 3 == 0 ? "5,1\n" : "9,2\n";
    EXPECT_THAT(typicalOf(csv, 2).groups.at(1).traits, Contains("payment_type 1"));
}

TEST(Groups, SayWhenGapsSetThemApart) {
    std::string csv = "age,pet\n";
    for (int row = 0; row < 40; ++row)
        csv += row < 8 ? ",cat\n" : row < 12 ? "30,\n" : row % 2 == 0 ? "30,cat\n" : "60,dog\n";
    EXPECT_THAT(groupNames(typicalOf(csv, 4)),
                AllOf(Contains(::testing::StartsWith("no age")), Contains(HasSubstr("no pet"))));
}

TEST(Headline, SaysWhenFewerCardsWouldDo) {
    const std::string csv = blobsCsv(600, [](std::size_t row) { return row % 3 * 4; });
    EXPECT_THAT(typicalOf(csv, 6).headline.text(), HasSubstr("Fewer cards would do: 3 of these"));
    EXPECT_THAT(typicalOf(csv, 3).headline.text(), Not(HasSubstr("Fewer cards")));
}

TEST(Groups, OfTextAreNamedInTheCommonestSpellingAndCountRowsWithoutWords) {
    std::string csv = "text\n";
    for (int row = 0; row < 60; ++row)
        csv += row % 3 == 0   ? "The Senate blocks budgets for us\n"
               : row % 3 == 1 ? "A Senate vote on the budget\n"
                              : "Floods in the river valley\n";
    csv += "The Senate and its budget\nof the and\nzzz qqq\n";
    const Digest digest = typicalOf(csv, 2);
    EXPECT_THAT(digest.groups.at(0).traits,
                AllOf(Contains("Senate"), Contains("budget"), Not(Contains("river"))));
    EXPECT_THAT(digest.groups[0].faceText, HasSubstr("Senate"));
    EXPECT_EQ(digest.headline.title, "2 groups hold 61 of 63 rows; 2 have no card");
}

TEST(Headline, SaysWhenThereAreNoGroupsOrOneTakesNearlyAll) {
    for (const std::size_t columns : {1, 2, 5, 20})
        for (const bool uniform : {false, true}) {
            KeyedRandom random = seeded(columns);
            Table table{.source = "noise", .rows = 1'000};
            for (std::size_t column = 0; column < columns; ++column) {
                std::vector<double> values(table.rows);
                for (double& value : values) value = uniform ? random.uniform() : random.normal();
                table.columns.push_back(numberColumn(std::string(column + 1, 'q'), values));
            }
            EXPECT_THAT(finalDigest(planOf(table, rowsExperiment(10))).headline.text(),
                        HasSubstr("no clear groups"))
                << columns << ' ' << uniform;
        }
    for (const std::size_t blobs : {2, 3, 9, 30})
        EXPECT_FALSE(typicalOf(blobsCsv(900, [&](std::size_t row) { return row * 7 / 5 % blobs; }))
                         .headline.lacksGroups)
            << blobs;

    std::string csv = "x,y\n";
    for (int row = 0; row < 200; ++row) csv += row % 20 == 0 ? std::to_string(row + 5) + ",9\n" : "1,2\n";
    EXPECT_THAT(typicalOf(csv).headline.text(), HasSubstr("One card takes 95% of the rows"));
}

TEST(Headline, OfOtherSummariesSaysWhenRandomRowsWouldDoAsWell) {
    const std::string csv =
        blobsCsv(600, [](std::size_t row) { return row % 100 == 99 ? 20 + row / 20 : row % 2; });
    const Digest diverse = finalDigest(planOf(csv, {.k = 4, .baseline = false}));
    EXPECT_THAT(diverse.headline.title, HasSubstr("4 diverse rows stand for all 600 rows"));
    EXPECT_THAT(diverse.headline.text(), HasSubstr("no better than random ones"));
}

TEST(Groups, OfDegenerateFilesAreRightOrRefusedWithTheReason) {
    EXPECT_EQ(typicalOf("x,y\n1,2\n").headline.title, "1 group holds 1 row");
    EXPECT_EQ(typicalOf("text\nOnly one line of words here\n").groups.at(0).faceText,
              "Only one line of words here");
    for (const char* csv : {"x,y\n1,2\n1,2\n1,2\n", "colour\nred\nred\nred\n"}) {
        const Digest equal = typicalOf(csv);
        EXPECT_EQ(equal.headline.title, "1 group holds all 3 rows");
        EXPECT_THAT(equal.headline.text(), HasSubstr("all alike"));
        EXPECT_TRUE(equal.unusual.empty());
    }
    const Digest few = typicalOf("x,y\n1,2\n5,2\n1,2\n9,9\n5,2\n1,2\n");
    EXPECT_EQ(few.assignment.sizes, (std::vector<std::size_t>{3, 2, 1}));
    EXPECT_THAT(few.headline.text(), HasSubstr("only 3 kinds of row"));

    Experiment ofText = rowsExperiment(3);
    ofText.roles.text = "text";
    EXPECT_THAT(messageOf<DataError>([&] { planOf("text,n\n,1\n,2\n,3\n", ofText); }),
                HasSubstr("column \"text\" holds no value"));
    std::string unique = "code\n";
    for (int row = 0; row < 200; ++row) unique += "c" + std::to_string(row) + '\n';
    EXPECT_THAT(messageOf<DataError>([&] { typicalOf(unique); }),
                HasSubstr("no value or word occurs in two"));
}

TEST(Groups, OfTheDigitsAreFarPurerThanChance) {
    const Digest digest =
        finalDigest(planOf(readTable(sourceFile("resources/demos/digits.csv")), rowsExperiment(10)));
    EXPECT_GE(purityOf(digest, digest.plan->data->table().indexOf("label")), 0.77);
    EXPECT_FALSE(digest.headline.lacksGroups);
}

TEST(Groups, OfTheRadioYearAreItsTopics) {
    const auto file = realFile("abc_radio_am_2014.csv");
    if (!file) GTEST_SKIP() << "The real data is not here.";
    const Digest digest = finalDigest(planOf(readTable(*file), rowsExperiment(10)));
    for (const char* topic : {"Ukraine", "Iraq", "budget"})
        EXPECT_THAT(groupNames(digest), Contains(HasSubstr(topic)));
    EXPECT_EQ(digest.headline.rowsWithoutCard, 0U);
}

TEST(Groups, OfKddCupShowItsMainTrafficAndRareAttacks) {
    const auto file = realFile("kddcup.data_10_percent.gz");
    if (!file) GTEST_SKIP() << "The real data is not here.";
    const Digest digest = finalDigest(planOf(readTable(*file), rowsExperiment(10)));
    for (const char* label : {"smurf", "neptune", "normal"})
        EXPECT_THAT(groupNames(digest), Contains(::testing::StartsWith(label)));
    std::set<std::string> labels;
    for (const auto* cards : {&digest.groups, &digest.unusual})
        for (const Group& card : *cards)
            labels.insert(digest.plan->data->table().columns.back().text(card.face));
    EXPECT_GE(labels.size(), 8U);
}

} // namespace
} // namespace riffle::testing
