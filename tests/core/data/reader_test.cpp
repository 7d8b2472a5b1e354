#include "core/data/readers/read_table.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"
#include "core/data/table/written_values.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using namespace std::string_literals;

std::string refusalOf(const std::string& bytes, const std::string& name = "f.csv") {
    return messageOf<DataError>([&] { parseTable(bytes, name); });
}

TEST(DelimitedReader, ReadsQuotedSeparatorsQuotesAndLineBreaks) {
    const Table table = parseTable("name,n\n\"a, \"\"b\"\"\n\nc\",1\n5\" pipe,2", "f.csv");
    ASSERT_EQ(table.rows, 2U);
    EXPECT_EQ(table.columns[0].text(0), "a, \"b\"\n\nc");
    EXPECT_EQ(table.columns[0].text(1), "5\" pipe");
    EXPECT_THAT(table.columns[1].numbers, ElementsAre(1, 2));
}

TEST(DelimitedReader, ReadsEachDialectAlike) {
    for (const std::string& bytes : {"x,y\n1,2\n3,4\n"s, "x\ty\n1\t2\n3\t4"s, "x;y\r\n1;2\r\n3;4\r\n"s,
                                     "x|y\r1|2\r3|4\r"s, "\xEF\xBB\xBFx, y\n\n 1 ,\"2\"\n+3,4e0\n\n"s,
                                     "\xFF\xFEx\0,\0y\0\n\0001\0,\0002\0\n\0003\0,\0004\0"s}) {
        const Table table = parseTable(bytes, "f");
        ASSERT_EQ(table.columns.size(), 2U) << bytes;
        EXPECT_THAT(table.columns[table.indexOf("x")].numbers, ElementsAre(1, 3)) << bytes;
        EXPECT_THAT(table.columns[table.indexOf("Y")].numbers, ElementsAre(2, 4)) << bytes;
    }
}

TEST(DelimitedReader, ReadsBackRandomCells) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        KeyedRandom random = seeded(seed);
        const char separator = ",\t;|"[seed % 4];
        std::string text = "a"s + separator + "b" + separator + "c\n";
        std::vector<std::string> cells(12);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            text += "\"<";
            for (auto left = random.below(6); left > 0; --left) {
                cells[i] += ",;|\t\"\n x"[random.below(8)];
                text.append(cells[i].back() == '"' ? 2 : 1, cells[i].back());
            }
            text += ">\""s + (i % 3 == 2 ? '\n' : separator);
        }
        const Table table = parseTable(text, "f.csv");
        ASSERT_EQ(table.rows, 4U);
        for (std::size_t i = 0; i < cells.size(); ++i)
            ASSERT_EQ(table.columns[i % 3].text(i / 3), '<' + cells[i] + '>');
    }
}

TEST(DelimitedReader, TakesAFirstLineOfValuesAsDataAndSaysSo) {
    const Table table = parseTable("5.1,3.5,setosa\n4.9,3,setosa\n", "f.csv");
    EXPECT_EQ(table.rows, 2U);
    EXPECT_THAT(table.warnings, ElementsAre(HasSubstr("first line holds values")));
}

TEST(Readers, TellSpacedMeasurementsFromSets) {
    EXPECT_THAT(parseTable("x y\n1 2\n3 4\n", "f.txt").columns.at(1).numbers, ElementsAre(2, 4));
    EXPECT_THAT(parseTable("1.5 2.5\n3.5 4.5\n", "f.txt").columns.at(1).numbers, ElementsAre(2.5, 4.5));
    EXPECT_EQ(parseTable("1 2 7\n3 4 5\n", "f.txt").format, "transactions");
}

TEST(Readers, GuessALegacyCodePageAndSaySo) {
    const Table table = parseTable("x\nok\ncaf\xE9\n", "f.csv");
    EXPECT_EQ(table.columns[0].text(1), "café");
    EXPECT_THAT(table.warnings, ElementsAre(HasSubstr("read as windows-1252")));
}

TEST(DelimitedReader, NamesBlankAndRepeatedColumns) {
    const Table table = parseTable(",x,x\n0,1,2\n", "f.csv");
    EXPECT_EQ(table.columns[0].name, "column1");
    EXPECT_EQ(table.columns[2].name, "x_2");
}

TEST(Readers, RefuseBadFilesWithThePlaceAndTheCause) {
    EXPECT_THAT(refusalOf(""), HasSubstr("f.csv is empty"));
    EXPECT_THAT(refusalOf("\n \n"), HasSubstr("f.csv is empty"));
    EXPECT_THAT(refusalOf("x,y\n"), HasSubstr("no rows"));
    EXPECT_THAT(refusalOf("\x7F"
                          "ELF\2\1\0\0"s),
                HasSubstr("binary"));
    EXPECT_THAT(refusalOf("x,y\n1,2\n\n3\n5,6\n"),
                HasSubstr("f.csv, row 2 (line 4): 1 cell where the first line has 2"));
    EXPECT_THAT(refusalOf("x,y\n1,2,3\n"), HasSubstr("row 1 (line 2): 3 cells"));
    EXPECT_THAT(refusalOf("x\ty\n1\t2\n3\n4\t5\n", "f.txt"), HasSubstr("row 2 (line 3)"));
    EXPECT_THAT(refusalOf("x,y\n1,\"2\n3\n"), HasSubstr("line 2: a quote opens here"));
    EXPECT_THAT(refusalOf("x,y\n1,\"2,5\"3\n"),
                HasSubstr("line 2: text follows the closing quote of cell 2"));
    EXPECT_THAT(refusalOf("x\nαβγδεζηθι\ncaf\xE9\n"), HasSubstr("line 3: these bytes are not UTF-8"));
    EXPECT_THAT(refusalOf("{\"x\": 1}\n{\"x\": }\n"), HasSubstr("line 2: this is not valid JSON"));
    EXPECT_THAT(refusalOf("<?xml version=\"1.0\"?>\n<a/>"), HasSubstr("XML"));
    EXPECT_THAT(messageOf<DataError>([] { readTable("no/such.csv"); }), HasSubstr("Cannot open no/such.csv"));
    EXPECT_THAT(messageOf<DataError>([] { readTable(sourceFile("core")); }), HasSubstr("folder"));
}

TEST(Readers, ReportRisingProgressAndCanBeCancelled) {
    const std::string csv = randomCsv(5'000, 1);
    std::vector<double> shares;
    parseTable(csv, "f.csv", {{}, [&](double share) { shares.push_back(share); }});
    EXPECT_GT(shares.size(), 5U);
    EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));

    std::stop_source stop;
    EXPECT_THROW(parseTable(csv, "f.csv", {stop.get_token(), [&](double) { stop.request_stop(); }}),
                 Cancelled);
}

TEST(TransactionReader, ReadsOneSetALine) {
    const auto data = datasetOf("1 2 3 \n\n3\t4  4\n\n", {}, "f.dat");
    ASSERT_EQ(data->size(), 3U);
    EXPECT_THAT(data->tagNames(), ElementsAre("1", "2", "3", "4"));
    EXPECT_TRUE(data->tags(1).empty());
    EXPECT_EQ(data->tags(2).size(), 2U);
}

TEST(ColumnTyping, TellsNumbersDatesTagsAndTextApart) {
    const Table table =
        parseTable("n,d,semi,comma,angle,prose\n"
                   "1,2020-01-02,a;b,\"a, b\",<a><b>,\"When in the course, as it were, of events.\"\n"
                   "NA,2020-01-03T04:05,c,c,<c>,It was the best of times.\n",
                   "f.csv");
    std::vector<std::string_view> types;
    for (const Column& column : table.columns) types.push_back(nameOf(column.type));
    EXPECT_THAT(types, ElementsAre("number", "time", "tags", "tags", "tags", "text"));
    EXPECT_EQ(table.columns[0].missing, 1U);
    for (const int i : {2, 3, 4})
        EXPECT_THAT(splitTags(table.columns[i].cells[0], table.columns[i].tagStyle), ElementsAre("a", "b"));
}

TEST(ColumnTyping, TakesEightDigitsAsADateOnlyUnderADatesName) {
    const Table table = parseTable("publish_date,serial\n19700102,19700102\n", "f.csv");
    EXPECT_THAT(table.columns[0].numbers, ElementsAre(86'400));
    EXPECT_THAT(table.columns[1].numbers, ElementsAre(19'700'102));
}

TEST(ColumnTyping, ReadsDecimalCommasAndDoubtsOnlyTheDates) {
    const Table table = parseTable("x;d\n1,5;03/04/2020\n2,5;04/04/2020\n", "f.csv");
    EXPECT_THAT(table.columns[0].numbers, ElementsAre(1.5, 2.5));
    EXPECT_THAT(table.warnings, ElementsAre(HasSubstr("\"03/04/2020\" could be day/month or month/day")));
}

TEST(CellValues, ReadIsoTimesAsUtc) {
    EXPECT_EQ(parseWrittenDate("1970-01-02", DateOrder::DayFirst), 86'400);
    EXPECT_EQ(parseWrittenDate("2018-01-31T01:49:59.5Z", DateOrder::DayFirst), 1'517'363'399.5);
    EXPECT_EQ(parseWrittenDate("2018-01-31 01:49:59", DateOrder::DayFirst), 1'517'363'399);
    EXPECT_EQ(parseWrittenDate("2018-01-31T03:49:59+02:00", DateOrder::DayFirst), 1'517'363'399);
    EXPECT_EQ(parseWrittenDate("1969-12-31T23:59", DateOrder::DayFirst), -60);
    for (const char* bad : {"2021-02-29", "2020-13-01", "2020-01-01T25:00", "2020-01-01x", "20200101"})
        EXPECT_FALSE(parseWrittenDate(bad, DateOrder::DayFirst)) << bad;
    EXPECT_EQ(formatDate(1'517'877'660, true), "6 Feb 2018, 00:41");
}

TEST(CellValues, TakeOnlyWholeFiniteNumbers) {
    EXPECT_EQ(parseNumber("-.5e1"), -5);
    for (const char* bad : {"", "nan", "inf", "1e999", "1x", "0x10", "+-1"})
        EXPECT_FALSE(parseNumber(bad)) << bad;
}

TEST(Words, AreLowerCaseWithoutStopWords) {
    EXPECT_THAT(contentWords("The Nation’s ÉCOLE isn't a well-kept 'secret' of 1790."),
                ElementsAre("nation", "école", "well", "kept", "secret"));
}

} // namespace
} // namespace riffle::testing
