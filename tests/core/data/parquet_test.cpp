#include "core/base/errors.h"
#include "core/data/readers/read_table.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

#include <cmath>
#include <fstream>

namespace riffle::testing {
namespace {

std::filesystem::path parquetFixture(const std::string& name) {
    return sourceFile("tests/fixtures/parquet/" + name + ".parquet");
}

TEST(Parquet, GivesEveryValueOfTheQueryUnderEachCodecAndVersion) {
    for (const std::string name :
         {"uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw", "v2", "groups"}) {
        SCOPED_TRACE(name);
        const Table table = readTable(parquetFixture(name));
        ASSERT_EQ(table.rows, name == "groups" ? 5'000U : 60U);
        for (int i = 0; i < int(table.rows); ++i) {
            const std::vector<std::pair<const char*, double>> numbers{
                {"counter", i},
                {"amount", i % 7 == 3 ? NAN : i % 40 / 8.0 - 2},
                {"price", (i % 50 - 20) * 1.25},
                {"wide", (i % 50 - 20) * 1'000.125},
                {"day", 1'582'761'600.0 + i % 9 * 86'400},
                {"moment", 1'614'834'367.5 + i % 90},
                {"place.x", i % 5},
                {"place.deep.y", i % 4 == 0 ? NAN : -double(i % 11)},
                {"embedding.0", i % 6 / 4.0},
                {"embedding.1", 0.5},
                {"embedding.2", -(i % 3)}};
            for (const auto& [column, value] : numbers)
                ASSERT_THAT(table.columns[table.indexOf(column)].numbers[i],
                            ::testing::NanSensitiveDoubleEq(value))
                    << column << ", row " << i;
            ASSERT_EQ(table.columns[table.indexOf("word")].text(i),
                      (std::array{"NA", "née", "b, \"c\""}[i % 3]));
            ASSERT_EQ(table.columns[table.indexOf("tags")].text(i),
                      (std::array{"", "red", "red\037dark blue", ""}[i % 4]));
        }
        EXPECT_EQ(table.columns[table.indexOf("word")].missing, 0U);
    }
}

TEST(Parquet, OtherWritersFilesEqualTheirCsvTwins) {
    for (const auto& [packed, plain] :
         {std::pair("polars_foods1.parquet", "polars_foods1.csv"),
          {"delta_encoding_optional_column.parquet", "delta_encoding_optional_column_expect.csv"}}) {
        const auto path = realFile(std::string("../parquet/") + packed);
        if (!path) GTEST_SKIP() << "needs " << packed;
        const Table read = readTable(*path);
        const Table twin = readTable(path->parent_path() / plain);
        ASSERT_EQ(read.rows, twin.rows);
        ASSERT_EQ(read.columns.size(), twin.columns.size());
        for (std::size_t index = 0; index < twin.columns.size(); ++index) {
            const Column& column = read.columns[index];
            for (std::size_t row = 0; row < twin.rows; ++row)
                if (column.isNumeric())
                    ASSERT_THAT(column.numbers[row],
                                ::testing::NanSensitiveDoubleEq(twin.columns[index].numbers[row]));
                else
                    ASSERT_EQ(column.text(row), twin.columns[index].text(row)) << column.name;
        }
    }
}

TEST(Parquet, KeepsTheLimits) {
    for (const Limits& limits : {Limits{.rows = 4'999},
                                 {.columns = 5},
                                 {.cells = 20'000},
                                 {.unpackedBytes = 30'000},
                                 {.archiveBytes = 10'000},
                                 {.packingRatio = 2, .freeBytes = 0}})
        EXPECT_THAT(
            messageOf<DataError>([&] { readTable(parquetFixture("groups"), {}, {.limits = limits}); }),
            ::testing::HasSubstr("limit"));
}

TEST(BinaryFormats, AFileCutShortAnywhereIsRefused) {
    for (const std::string name :
         {"parquet/snappy.parquet", "inputs/plain.csv.bz2", "inputs/plain.csv.zst", "inputs/plain.csv.zip",
          "../fuzz/seeds/packed/xz", "inputs/scipy_coo.npz", "inputs/structured.npy"}) {
        std::ifstream file(sourceFile("tests/fixtures/" + name), std::ios::binary);
        const std::string bytes(std::istreambuf_iterator<char>(file), {});
        ASSERT_GT(parseTable(bytes, "f").rows, 0U);
        for (std::size_t size = 12; size < bytes.size(); size += size + 40 < bytes.size() ? 13 : 1)
            ASSERT_NE(messageOf<DataError>([&] { parseTable(bytes.substr(0, size), "f"); }), "")
                << name << " at " << size;
    }
}

} // namespace
} // namespace riffle::testing
