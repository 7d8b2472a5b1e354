#include "core/base/errors.h"
#include "core/data/readers/read_table.h"
#include "core/data/table/tokens.h"
#include "core/data/table/vector_join.h"
#include "tests/support/fixtures.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

// Files as pandas, R, databases and loggers write them.
namespace riffle::testing {
namespace {

const Column& columnNamed(const Table& table, const std::string& name) {
    return table.columns[table.indexOf(name)];
}

TEST(PandasJson, EveryOrientationGivesTheSameTable) {
    for (
        const std::string text :
        {R"({"x":{"0":1.5,"1":2.5,"2":4},"name":{"0":"a","1":"b","2":"c"}})",
         R"({"0":{"x":1.5,"name":"a"},"1":{"x":2.5,"name":"b"},"2":{"x":4,"name":"c"}})",
         R"({"x":{"0":1.5,"1":2.5,"2":4},"name":{"1":"b","2":"c"}})",
         R"({"columns":["x","name"],"index":[0,1,2],"data":[[1.5,"a"],[2.5,"b"],[4,"c"]]})",
         R"({"schema":{"fields":[]},"data":[{"x":1.5,"name":"a"},{"x":2.5,"name":"b"},{"x":4,"name":"c"}]})"}) {
        const Table table = parseTable(text, "f");
        EXPECT_THAT(columnNamed(table, "x").numbers, ::testing::ElementsAre(1.5, 2.5, 4)) << text;
        EXPECT_EQ(columnNamed(table, "name").text(2), "c") << text;
    }
    for (const std::string text : {R"({"0":1.5,"1":2.5,"2":4})", R"([[1.5],[2.5],[4]])",
                                   R"({"name":"x","index":[0,1,2],"data":[1.5,2.5,4]})"})
        EXPECT_THAT(parseTable(text, "f").columns.back().numbers, ::testing::ElementsAre(1.5, 2.5, 4))
            << text;
}

TEST(ListsInCells, VectorsBecomeColumnsHoweverTheyArePrinted) {
    for (const std::string cell : {"[0.5, -2, 1e-3]", "[ 5.e-01 -2.e+00\n  1.e-03]", "(0.5, -2, 0.001)",
                                   "{0.5,-2,0.001}", "[[0.5, -2, 0.001]]"}) {
        const Table table = parseTable(fmt::format("id,v\n1,\"{0}\"\n2,\"{0}\"\n", cell), "f.csv");
        EXPECT_THAT(columnNamed(table, "v.1").numbers, ::testing::ElementsAre(-2, -2)) << cell;
        EXPECT_THAT(columnNamed(table, "v.2").numbers, ::testing::ElementsAre(0.001, 0.001)) << cell;
    }
}

TEST(ListsInCells, ListsOfWordsBecomeTags) {
    for (const std::string cell :
         {"['war', 'sci fi']", "['war' 'sci fi']", R"([""war"", ""sci fi""])", R"({war,""sci fi""})",
          "[{'id': 1, 'name': 'war'}, {'id': 2, 'name': 'sci fi'}]"})
        EXPECT_EQ(
            columnNamed(parseTable(fmt::format("id,g\n1,\"{0}\"\n2,\"{0}\"\n", cell), "f.csv"), "g").text(0),
            "war\037sci fi")
            << cell;
}

TEST(Logs, EachLoggersStampGivesTheTimeAndLeavesTheMessage) {
    constexpr double of2024 = 1'709'287'205;
    for (const auto& [stamp, time] : {std::pair<std::string, double>("2024-03-01T10:00:05Z", of2024),
                                      {"2024-03-01 10:00:05,250", of2024 + 0.25},
                                      {"[Fri Mar 01 10:00:05 2024]", of2024},
                                      {"2024/03/01 10:00:05", of2024},
                                      {"240301 100005", of2024},
                                      {"[01/Mar/2024:12:00:05 +0200]", of2024},
                                      {"Mar  1 10:00:05", 951'904'805}}) {
        const Table table =
            parseTable(fmt::format("{0} login refused for user7 from 10.0.0.1 id=9f3ab2c4\n{0} login refused "
                                   "for user52 from 10.2.33.4 id=77e01bcd\n",
                                   stamp),
                       "f");
        ASSERT_EQ(table.format, "log") << stamp;
        EXPECT_THAT(columnNamed(table, "time").numbers, ::testing::ElementsAre(time, time)) << stamp;
        for (const std::size_t row : {0U, 1U})
            EXPECT_EQ(columnNamed(table, "text").text(row), "login refused for user# from # id=#") << stamp;
    }
    EXPECT_EQ(parseTable("worker 1 started cleanly\nworker 2 lost its lease\n", "f.log").format, "log");
    EXPECT_EQ(parseTable("time,message\n2024-03-01 10:00:05,worker lost its lease\n", "f.log").format,
              "delimited");
}

TEST(FixedWidths, ANamelessPieceJoinsTheColumnThatItIsAlignedWith) {
    const Table left = parseTable("city        x\nNew York  1.5\nSan Jose  2.5\nRio       3.5\n", "f");
    EXPECT_EQ(columnNamed(left, "city").text(1), "San Jose");
    const Table right = parseTable("                 when    x\n0 2023-01-01 00:00:00  1.5\n"
                                   "1 2023-01-01 00:01:00  2.5\n2 2023-01-01 00:02:00  3.5\n",
                                   "f");
    EXPECT_THAT(columnNamed(right, "when").numbers,
                ::testing::ElementsAre(1'672'531'200, 1'672'531'260, 1'672'531'320));
}

TEST(DrawnTables, OfMarkdownAndDatabasesLoseTheirRulesAndBorders) {
    for (const std::string text :
         {"| city | x |\n|:--|--:|\n| New York | 1.5 |\n| Lima | 2 |\n",
          "   city   |  x\n----------+-----\n New York | 1.5\n Lima     |   2\n(2 rows)\n",
          "+----------+-----+\n| city     | x   |\n+----------+-----+\n| New York | 1.5 |\n| Lima     |   2 "
          "|\n+----------+-----+\n"}) {
        const Table table = parseTable(text, "f");
        ASSERT_EQ(table.columns.size(), 2U) << text;
        EXPECT_EQ(columnNamed(table, "city").text(0), "New York");
        EXPECT_THAT(columnNamed(table, "x").numbers, ::testing::ElementsAre(1.5, 2)) << text;
    }
}

TEST(StrayQuotes, AreTextAndAreWarnedOf) {
    for (const std::string cell : {"\"Weird Al\" Yankovic", "\"never closed"}) {
        const Table table = parseTable("n,name,x\n1,a,2\n2," + cell + ",3\n3,c,4\n", "f.csv");
        EXPECT_THAT(columnNamed(table, "x").numbers, ::testing::ElementsAre(2, 3, 4)) << cell;
        EXPECT_EQ(columnNamed(table, "name").text(1), cell);
        EXPECT_THAT(table.warnings, ::testing::ElementsAre(::testing::HasSubstr("line 3 has a quote")));
    }
}

TEST(Footers, NotesArePassedOverButACutRowIsNot) {
    const std::string rows = "id,x,y\n1,2,3\n2,3,4\n3,4,5\n4,5,6\n";
    EXPECT_EQ(parseTable(rows + "\n(4 rows)\nSource: a survey\n", "f.csv").rows, 4U);
    EXPECT_THAT(messageOf<DataError>([&] { parseTable(rows + "5,6", "f.csv"); }),
                ::testing::HasSubstr("row 5 (line 6)"));
}

TEST(Words, AreFoundWithoutSpacesAndHoweverAccentsAreComposed) {
    EXPECT_THAT(contentWords("ฉันชอบกินข้าว"), ::testing::IsSupersetOf({"ชอบ", "กิน", "ข้าว"}));
    EXPECT_THAT(contentWords("我们喜欢北京的天气"), ::testing::ElementsAre("喜欢", "北京", "天气"));
    EXPECT_EQ(contentWords("Cafe\u0301"), contentWords("caf\u00E9"));
}

TEST(ForeignFormats, AreNamedWithAWayToOpenThem) {
    for (const auto& [bytes, words] : {std::pair<std::string, std::string>("SQLite format 3", "sqlite3 -csv"),
                                       {"\x89HDF\r\n", "h5py"},
                                       {"\x80\x04\x95", "pickle"},
                                       {"<table border=\"1\">\n", "read_html"}})
        EXPECT_THAT(messageOf<DataError>([&input = bytes] { parseTable(input, "f"); }),
                    ::testing::HasSubstr(words));
}

TEST(VectorsFile, JoinsRowForRowAndRefusesAnotherCount) {
    Table table = parseTable("title,n\na,1\nb,2\n", "f.csv");
    EXPECT_THAT(messageOf<DataError>([&] { joinVectors(table, parseTable("1,2\n3,4\n5,6\n", "v.csv")); }),
                ::testing::HasSubstr("f.csv has 2 rows, but v.csv has 3"));
    joinVectors(table, parseTable("1.5,2\n3.5,4\n", "v.csv"));
    EXPECT_THAT(columnNamed(table, "vector.1").numbers, ::testing::ElementsAre(2, 4));
}

} // namespace
} // namespace riffle::testing
