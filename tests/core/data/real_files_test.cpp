#include "core/data/readers/read_table.h"
#include "tests/support/fixtures.h"

#include <gtest/gtest.h>

namespace riffle::testing {
namespace {

struct PublishedFile {
    std::string name;
    std::size_t rows = 0;
    std::size_t features = 0;
    /// Each column that has a role other than feature, in the file's order.
    std::string roles;
};

std::ostream& operator<<(std::ostream& out, const PublishedFile& file) {
    return out << file.name;
}

class PublishedFiles : public ::testing::TestWithParam<PublishedFile> {};

TEST_P(PublishedFiles, OpenWithoutOptionsAndLoseNoRow) {
    const PublishedFile& file = GetParam();
    const auto path = realFile(file.name);
    if (!path) GTEST_SKIP() << file.name << " is absent";
    const Dataset data(std::make_shared<Table>(readTable(*path)), {});
    EXPECT_EQ(data.size(), file.rows);
    EXPECT_EQ(data.skippedRows(), 0U);
    EXPECT_EQ(data.roles().features.size(), file.features);
    std::string roles;
    for (std::size_t i = 0; i < data.table().columns.size(); ++i)
        if (const Role role = data.roles().of(i); role != Role::Ignored && role != Role::Feature)
            roles.append(roles.empty() ? "" : " ")
                .append(nameOf(role))
                .append("=" + data.table().columns[i].name);
    EXPECT_EQ(roles, file.roles);
}

const std::vector<PublishedFile> kPublishedFiles{
    {"AirQualityUCI.xlsx", 9'357, 13, "time=Date"},
    {"DBLP2.csv", 2'615, 0, "label=title tags=authors time=year"},
    {"ReutersGrain-train.arff", 1'554, 0, "text=Text"},
    {"abc_radio_am_2014.csv", 2'617, 0, "label=title time=date tags=subject"},
    {"abcnews_headlines_head.csv", 1'037, 0, "time=publish_date text=headline_text"},
    {"agaricus.txt.train", 6'513, 0, "label=label tags=features"},
    {"earthquakes-23k.csv", 23'412, 0, "time=Date lat=Latitude lon=Longitude"},
    {"elec.csv", 45'312, 6, "label=class"},
    {"flights-20k.json", 20'000, 2, "time=date label=origin"},
    {"flights_2015_summary.json", 256, 0, "tags=ORIGIN_COUNTRY_NAME tags=DEST_COUNTRY_NAME"},
    {"forest_cover.npz", 286'048, 10, "label=y"},
    {"gsm8k_test.jsonl", 1'319, 0, "text=answer"},
    {"kddcup.data_10_percent.gz", 494'021, 36, "label=column42"}, // two of its 38 numbers are constant
    {"movies-2010s.json", 2'512, 0, "label=title time=year tags=genres"},
    {"nyc_taxis_2019_03.csv", 6'433, 6, "time=pickup label=dropoff_zone"},
    {"nyc_yellow_2015_01_sample.csv", 1'000, 0,
     "time=tpep_pickup_datetime lon=pickup_longitude lat=pickup_latitude"},
    {"retail.dat", 88'162, 0, "tags=items"},
    {"shuttle_X.npy", 49'097, 9, ""},
    {"soc-sign-bitcoinotc.csv.gz", 35'592, 0, "tags=column1 tags=column2 time=column4"},
    {"stackexchange_datascience_tags.csv", 22'426, 0, "time=CreationDate tags=Tags"},
    {"supermarket.arff", 4'627, 0, "tags=items label=total"},
    {"unemployment.tsv", 3'218, 1, ""},
};

INSTANTIATE_TEST_SUITE_P(Real, PublishedFiles, ::testing::ValuesIn(kPublishedFiles));

} // namespace
} // namespace riffle::testing
