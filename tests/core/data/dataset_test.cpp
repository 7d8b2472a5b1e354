#include "core/data/generators.h"
#include "core/data/layout/projection.h"
#include "core/data/readers/read_table.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>
#include <set>

namespace riffle::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Names = std::vector<std::string>;

std::vector<std::string_view> rolesOf(const std::string& csv, const RoleChoices& choices = {}) {
    const auto data = datasetOf(csv, choices);
    std::vector<std::string_view> names;
    for (std::size_t i = 0; i < data->table().columns.size(); ++i)
        names.push_back(nameOf(data->roles().of(i)));
    return names;
}

TEST(Roles, AreGuessedFromNamesAndContent) {
    EXPECT_THAT(rolesOf("id,when,a,b,same,class\n7,2020-01-01,1,2,0,1\n9,2020-01-02,2,5,0,2\n"),
                ElementsAre("ignored", "time", "feature", "feature", "ignored", "label"));
    EXPECT_THAT(rolesOf("end_time,start,pickupLatitude,Longitude,depth\n2020-01-02,2020-01-01,1,2,3\n"),
                ElementsAre("ignored", "time", "lat", "lon", "ignored"));
    EXPECT_THAT(rolesOf("year,who,said\n1790,G W,The fruits of another year have blessed us.\n"),
                ElementsAre("time", "ignored", "text"));
    EXPECT_THAT(rolesOf("home,away\nA,B\nC,A\n"), ElementsAre("tags", "tags"));
}

TEST(Roles, LeaveOutAFeatureWhoseGapsWouldCostRowsForNothing) {
    const std::string tagged = "tags,width,price\na;b,,1\nb;c,20,2\nc,30,4\n";
    EXPECT_THAT(rolesOf(tagged), ElementsAre("tags", "ignored", "feature"));
    EXPECT_EQ(datasetOf(tagged)->size(), 3U);
    EXPECT_THAT(rolesOf(tagged, {.missing = MissingValues::Mean}), ElementsAre("tags", "feature", "feature"));
    EXPECT_EQ(datasetOf(tagged, {.features = Names{"width"}})->size(), 2U);
    EXPECT_THAT(rolesOf("text,stars\nA fine old film,\nFar too long,2\nWorth seeing twice,5\n"),
                ElementsAre("text", "ignored"));
}

TEST(Roles, CanBeOverridden) {
    const std::string csv = "time,a,b,c,d\n2,1,2,3,4\n1,2,3,4,6\n";
    EXPECT_THAT(rolesOf(csv, {.features = Names{"b..d"}, .time = "a"}),
                ElementsAre("ignored", "time", "feature", "feature", "feature"));
    EXPECT_THAT(rolesOf(csv, {.tags = Names{"a"}, .time = ""}),
                ElementsAre("ignored", "tags", "ignored", "ignored", "ignored"));
}

TEST(Roles, RefuseChoicesThatCannotHold) {
    const std::string csv = "x,name\n1,Ann\n2,Bo\n";
    EXPECT_THAT(messageOf<UsageError>([&] { datasetOf(csv, {.time = "t"}); }),
                HasSubstr("no column \"t\". Its columns are: x, name"));
    EXPECT_THAT(messageOf<DataError>([&] { datasetOf(csv, {.features = Names{"name"}}); }),
                HasSubstr("row 1, column \"name\": \"Ann\""));
    EXPECT_THAT(messageOf<UsageError>([&] { datasetOf(csv, {.lat = "x"}); }), HasSubstr("both"));
    EXPECT_THAT(messageOf<DataError>([] { datasetOf("lat,lon\n1,2\n200,3\n"); }),
                HasSubstr("row 2, column \"lat\""));
}

TEST(Dataset, StreamsInTimeOrderStablyAndKeepsTheFilesRows) {
    std::string csv = "time,x\n";
    for (int row = 0; row < 300; ++row)
        csv += std::to_string(row * 7 % 3) + ',' + std::to_string(-row) + '\n';
    const auto data = datasetOf(csv);
    for (ItemId item = 1; item < data->size(); ++item) {
        ASSERT_LT(std::pair(data->time(item - 1), data->row(item - 1)),
                  std::pair(data->time(item), data->row(item)));
        ASSERT_EQ(data->point(item)[0], -double(data->row(item)));
    }
}

TEST(Dataset, SkipsAndCountsRowsWithoutANumber) {
    const auto data = datasetOf("x,y\n1,1\nNaN,2\n3,3\n4,oops\n5,inf\n6,6\n");
    EXPECT_EQ(data->skippedRows(), 3U);
    EXPECT_EQ(data->row(2), 5U);
    EXPECT_THAT(data->warnings(),
                ElementsAre(HasSubstr("row 2, column \"x\": \"NaN\" is not a finite number; 1 row"),
                            HasSubstr("row 4, column \"y\": \"oops\" is not a finite number; 2 rows")));
    EXPECT_THAT(messageOf<DataError>([] {
                    datasetOf("x,y\nNaN,1\n2,NaN\n", {.features = Names{"x", "y"}});
                }),
                HasSubstr("no row is complete"));
}

TEST(Dataset, ScalesFeatures) {
    const std::string csv = "x,c\n1,5\n3,5\n8,5\n";
    const auto lastPoint = [&](Scale scale) {
        const auto data = datasetOf(csv, {.features = Names{"x", "c"}, .scale = scale});
        return std::vector(data->point(2).begin(), data->point(2).end());
    };
    EXPECT_THAT(lastPoint(Scale::None), ElementsAre(8, 5));
    EXPECT_THAT(lastPoint(Scale::MinMax), ElementsAre(1, 0));
    EXPECT_THAT(lastPoint(Scale::Standard), ElementsAre(DoubleNear(4 / std::sqrt(26.0 / 3), 1e-12), 0));
    EXPECT_EQ(datasetOf("m,km\n1000,1\n5000,2\n")->roles().scale, Scale::Standard);
    EXPECT_EQ(datasetOf("x,y\n1,1\n5,2\n")->roles().scale, Scale::None);
}

TEST(Dataset, KnowsTheRootMeanSquareDistance) {
    const auto data = datasetOf(randomCsv(40, 1), {.features = Names{"x", "y"}});
    double sum = 0;
    for (ItemId a = 0; a < 40; ++a)
        for (ItemId b = 0; b < 40; ++b) sum += squaredDistance(Metric::L2, data->point(a), data->point(b));
    EXPECT_NEAR(data->rmsDistance(), std::sqrt(sum) / 40, 1e-12);
}

TEST(Distance, RunsAlongGreatCircles) {
    const auto km = [](Place a, Place b) {
        return std::sqrt(squaredDistance(Metric::GreatCircle, unitVector(a), unitVector(b)));
    };
    constexpr double degree = std::numbers::pi * kEarthRadiusKm / 180;
    EXPECT_NEAR(km({0, 179}, {0, -179}), 2 * degree, 1e-6);
    EXPECT_NEAR(km({80, 10}, {80, -170}), 20 * degree, 1e-6);
    EXPECT_NEAR(km({90, 0}, {-90, 0}), 180 * degree, 1e-3);
}

TEST(Generators, DependOnTheSeedAndNotOnTheLength) {
    EXPECT_EQ(driftingClusters(50, 1).columns[0].numbers[49],
              driftingClusters(900, 1).columns[0].numbers[49]);
    EXPECT_NE(driftingClusters(50, 1).columns[0].numbers, driftingClusters(50, 2).columns[0].numbers);
    EXPECT_EQ(driftingTopics(50, 1).columns[0].text(49), driftingTopics(900, 1).columns[0].text(49));
    EXPECT_NE(driftingTopics(50, 1).columns[0].text(49), driftingTopics(50, 2).columns[0].text(49));
}

TEST(Projection, FindsThePrincipalAxesAndTheirShares) {
    // Orthogonal directions with variances in the ratio 36 : 9 : 2.25.
    const Projection projection =
        project(*datasetOf("a,b,c\n4,4,2\n-4,-4,-2\n2,-1,-2\n-2,1,2\n0.5,-1,1\n-0.5,1,-1\n"), Space::Points);
    EXPECT_EQ(projection.kind, Projection::Kind::Pca);
    EXPECT_THAT(projection.varianceShares,
                ElementsAre(DoubleNear(36 / 47.25, 1e-9), DoubleNear(9 / 47.25, 1e-9)));
    EXPECT_NEAR(std::abs(projection.points[0].x - projection.points[1].x) * projection.unit, 12, 1e-5);
}

TEST(Projection, DrawsSetsOfOneTopicTogether) {
    const Dataset data(std::make_shared<Table>(driftingTopics(7'200, 1)), {});
    const auto points = project(data, Space::Sets).points;
    const auto meanDistance = [&](std::size_t apart) {
        double sum = 0;
        for (std::size_t i = 0; i < 3'000; ++i)
            sum += std::hypot(points[i].x - points[i + apart].x, points[i].y - points[i + apart].y);
        return sum / 3'000;
    };
    EXPECT_LT(2 * meanDistance(1), meanDistance(3'600));
}

TEST(Projection, SpreadsSetsThatShareNoTag) {
    std::string csv = "tags\n";
    for (int i = 0; i < 600; ++i)
        csv += i < 400 ? "<a" + std::to_string(i) + "><b" + std::to_string(i) + ">\n"
                       : "<common" + std::to_string(i % 8) + ">\n";
    const Projection projection = project(*datasetOf(csv), Space::Sets);
    std::set<std::pair<long, long>> cells;
    for (ItemId item = 0; item < 400; ++item)
        cells.emplace(std::lround(10 * projection.at(item).x), std::lround(10 * projection.at(item).y));
    EXPECT_GT(cells.size(), 25U);
}

TEST(Projection, StaysFiniteOnDegenerateData) {
    for (const char* csv : {"a\n1\n", "a,b,c\n1,1,1\n1,1,1\n", "a,b,c\n1e99,2,3\n-1e99,3,1\n", "tags\na\n",
                            "tags,n\n<a>,1\n,1\n"}) {
        const auto data = datasetOf(csv);
        const Projection projection = project(*data, data->has(Space::Sets) ? Space::Sets : Space::Points);
        ASSERT_EQ(projection.points.size(), data->size());
        for (const auto& point : projection.points) EXPECT_TRUE(std::isfinite(point.x + point.y)) << csv;
    }
}

} // namespace
} // namespace riffle::testing
