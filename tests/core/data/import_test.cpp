#include "core/data/readers/catalog.h"
#include "core/data/readers/read_table.h"
#include "tests/core/data/file_writers.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::string refusalWithin(const Limits& limits, const std::string& bytes) {
    return messageOf<DataError>([&] { parseTable(bytes, "f", {}, {.limits = limits}); });
}

std::string sheetOfNumbers(int rows) {
    std::string xml;
    for (int row = 0; row < rows; ++row) xml += "<row><c><v>" + std::to_string(row * 7) + "</v></c></row>";
    return xml;
}

TEST(DamagedFiles, AreRefusedWhereverTheyAreCut) {
    const std::string npy = npyOf("<f8", "(3, 2)", {1, 2, 3, 4, 5, 6});
    for (const std::string& whole :
         {gzipped(randomCsv(40, 1)), gzipped(npy), npy, zipped({{"x.npy", npy}}),
          workbookOf({{"A", sheetOfNumbers(9)}}), std::string(R"([{"x":1},{"x":2}])")}) {
        ASSERT_EQ(refusalWithin({}, whole), "");
        // Fewer than six bytes do not yet show the format.
        for (std::size_t size = 6; size < whole.size(); ++size)
            ASSERT_THAT(refusalWithin({}, whole.substr(0, size)),
                        ::testing::AnyOf(HasSubstr("cut short"), HasSubstr("not a NumPy array")))
                << size << " of " << whole.size() << " bytes";
    }
}

TEST(DamagedFiles, AreRefusedForAWrongChecksum) {
    std::string bytes = gzipped(randomCsv(40, 1));
    bytes[bytes.size() - 6] ^= 1;
    EXPECT_THAT(refusalWithin({}, bytes), HasSubstr("damaged"));
}

TEST(Gzip, MayHoldSeveralMembers) {
    EXPECT_THAT(parseTable(gzipped("x,y\n1,2\n") + gzipped("3,4\n"), "f").columns[1].numbers,
                ElementsAre(2, 4));
}

TEST(ReadLimits, HoldToTheRowAndTheColumnInEachFormat) {
    const std::string npy = npyOf("<i2", "(3, 2)", {1, 2, 3, 4, 5, 6});
    const std::string row = "<row><c><v>5</v></c><c><v>2</v></c></row>";
    const std::string workbook = workbookOf({{"A", row + row + row}});
    for (const std::string& bytes : std::vector<std::string>{
             "x,y\n1,2\n3,4\n5,6\n", R"([{"x":1,"y":2},{"x":3},{"y":6}])", "1 1:0.5\n0 1:2\n1 1:3\n",
             "@relation r\n@attribute x real\n@attribute y real\n@data\n1,2\n3,4\n5,6\n", npy,
             zipped({{"x.npy", npy}}), workbook}) {
        SCOPED_TRACE(parseTable(bytes, "f").format);
        EXPECT_EQ(refusalWithin({.rows = 3, .columns = 2, .cells = 6}, bytes), "");
        EXPECT_THAT(refusalWithin({.rows = 2}, bytes), HasSubstr("limit of 2 rows"));
        EXPECT_THAT(refusalWithin({.columns = 1}, bytes), HasSubstr("limit of 1 column"));
        EXPECT_THAT(refusalWithin({.cells = 5}, bytes), HasSubstr("limit of 5 cells"));
    }
}

TEST(ReadLimits, BoundLinesCellsAndRecords) {
    const std::string filler(60, 'a');
    EXPECT_THAT(refusalWithin({.recordBytes = 50}, "x,y\n1," + filler),
                HasSubstr("line 2 is longer than the limit of 50"));
    EXPECT_THAT(refusalWithin({.recordBytes = 100}, "x,y\n1,2\n3,\"" + filler + '\n' + filler + "\nb\"\n"),
                HasSubstr("limit of 100 bytes"));
    EXPECT_THAT(refusalWithin({.recordBytes = 50}, R"([{"x": ")" + filler + "\"}]"),
                HasSubstr("limit of 50 bytes"));
}

TEST(ReadLimits, BoundNesting) {
    const auto nested = [](std::size_t depth) {
        return R"({"x":)" + std::string(depth - 1, '[') + '1' + std::string(depth - 1, ']') + '}';
    };
    EXPECT_EQ(refusalWithin({}, nested(64)), "");
    EXPECT_THAT(refusalWithin({}, nested(65)), HasSubstr("nested deeper than the limit of 64"));
}

TEST(ReadLimits, BoundWhatIsUnpacked) {
    std::string csv = "x,y\n";
    while (csv.size() < 400'000) csv += "1,2\n";
    EXPECT_EQ(refusalWithin({}, gzipped(csv)), "");
    EXPECT_THAT(refusalWithin({.unpackedBytes = 1'000}, gzipped(csv)), HasSubstr("limit of 1,000 bytes"));
    EXPECT_THAT(refusalWithin({.freeBytes = 1'000}, gzipped(csv)), HasSubstr("over 300 times its size"));
    const std::string workbook = workbookOf({{"A", sheetOfNumbers(2'000)}});
    EXPECT_THAT(refusalWithin({.unpackedBytes = 20'000}, workbook), HasSubstr("limit of 20,000 bytes"));
    EXPECT_THAT(refusalWithin({.archiveBytes = 20'000}, workbook), HasSubstr("limit of 20,000 bytes"));
    EXPECT_THAT(refusalWithin({.archiveBytes = 100}, workbook), HasSubstr("limit of 100 bytes"));
}

TEST(ReadLimits, RefuseASmallFileThatMakesAHugeTable) {
    std::string json;
    std::string rows;
    for (int row = 0; row < 1'000; ++row) {
        json += "{\"k" + std::to_string(row) + "\": 1}\n";
        rows += R"(<row><c t="s"><v>0</v></c></row>)";
    }
    const std::string workbook = workbookOf({{"A", rows}}, {std::string(9'000, 'a')});
    for (const std::string& bytes : {json, workbook}) {
        EXPECT_EQ(refusalWithin({}, bytes), "");
        EXPECT_THAT(refusalWithin({.freeBytes = 1'000'000}, bytes),
                    HasSubstr("as a table this takes over 300 times"));
    }
}

TEST(ReadLimits, RefuseAnArrayByItsHeaderAndLetWideOnesThrough) {
    EXPECT_THAT(refusalWithin({}, npyOf("<f8", "(60000000, 2)", {})), HasSubstr("limit of 50,000,000 rows"));
    EXPECT_EQ(parseTable(npyOf("|u1", "(2, 4096)", std::vector<double>(8'192, 1)), "f").columns.size(),
              4'096U);
}

TEST(Ambiguity, OfDatesIsNamedAndSettledByTheOption) {
    const std::string csv = "date,x\n02/01/1970,1\n03/01/1970,2\n";
    EXPECT_THAT(parseTable(csv, "f").warnings,
                ElementsAre(AllOf(HasSubstr("02/01/1970"), HasSubstr("--date-order"))));
    const Table dayFirst = parseTable(csv, "f", {}, {.dateOrder = DateOrder::DayFirst});
    EXPECT_THAT(dayFirst.columns[0].numbers, ElementsAre(86'400, 2 * 86'400));
    EXPECT_THAT(dayFirst.warnings, IsEmpty());
    EXPECT_THAT(parseTable(csv, "f", {}, {.dateOrder = DateOrder::MonthFirst}).columns[0].numbers,
                ElementsAre(31 * 86'400, 59 * 86'400));
    EXPECT_THAT(parseTable(csv + "13/01/1970,3\n", "f").warnings, IsEmpty());
}

TEST(Ambiguity, OfACommaIsNamedAndSettledByTheOption) {
    const std::string tsv = "x\ty\n1,234\t1\n5,678\t2\n";
    EXPECT_THAT(parseTable(tsv, "f").warnings,
                ElementsAre(AllOf(HasSubstr("1,234"), HasSubstr("--decimal"))));
    EXPECT_THAT(parseTable(tsv, "f", {}, {.decimal = DecimalMark::Comma}).columns[0].numbers,
                ElementsAre(1.234, 5.678));
    EXPECT_THAT(parseTable(tsv, "f", {}, {.decimal = DecimalMark::Point}).columns[0].numbers,
                ElementsAre(1'234, 5'678));
}

TEST(Ambiguity, OfAPointBetweenSemicolonsIsNamed) {
    const std::string csv = "x;y\n1.234;1\n5.678;2\n987;3\n";
    EXPECT_THAT(parseTable(csv, "f").warnings,
                ElementsAre(AllOf(HasSubstr("1.234"), HasSubstr("--decimal"))));
    EXPECT_THAT(parseTable(csv, "f", {}, {.decimal = DecimalMark::Comma}).columns[0].numbers,
                ElementsAre(1'234, 5'678, 987));
    EXPECT_THAT(parseTable(csv, "f", {}, {.decimal = DecimalMark::Point}).warnings, IsEmpty());
    EXPECT_THAT(parseTable(csv + "0.5;4\n", "f").warnings, IsEmpty());
}

TEST(Ambiguity, OfAPlaceholderIsNamedAndSettledByTheOption) {
    const std::string csv = "x,y\n-200,1\n3,2\n-200.0,3\n5,4\n";
    EXPECT_THAT(parseTable(csv, "f").warnings, ElementsAre(HasSubstr("--na -200")));
    EXPECT_EQ(parseTable(csv, "f", {}, {.missingMark = "-200"}).columns[0].missing, 2U);
}

TEST(Ambiguity, OfALastRowOfTotalsIsNamed) {
    EXPECT_THAT(parseTable("town,x\nLima,1\nOslo,2\nTotal,3\n", "f").warnings,
                ElementsAre(AllOf(HasSubstr("row 3"), HasSubstr("totals"))));
    EXPECT_THAT(parseTable("kind,x\nTotal,1\nPartial,2\nTotal,3\n", "f").warnings, IsEmpty());
}

TEST(ReadChoices, OverrideTheGuesses) {
    EXPECT_EQ(parseTable("x\n\xCC\xE8\xF0\n", "f", {}, {.encoding = "windows-1251"}).columns[0].text(0),
              "Мир");
    EXPECT_EQ(parseTable("a:b\n1:2\n", "f", {}, {.separator = ':'}).columns.size(), 2U);
    EXPECT_EQ(parseTable("a,b\nc,d\n1,2\n", "f", {}, {.headerLine = 2}).columns[0].name, "c");
    EXPECT_EQ(parseTable("a,b\n1,2\n", "f", {}, {.headerLine = 0}).rows, 2U);
    EXPECT_EQ(parseTable("a,b\n1,2\n", "f", {}, {.types = {{"b", ColumnType::Text}}}).columns[1].type,
              ColumnType::Text);
}

TEST(ReadChoices, PickASheetByNameOrNumber) {
    const std::string workbook = workbookOf({{"Few", sheetOfNumbers(3)}, {"Many", sheetOfNumbers(9)}});
    EXPECT_EQ(parseTable(workbook, "f").rows, 9U);
    EXPECT_THAT(parseTable(workbook, "f").warnings, Contains(HasSubstr("--sheet")));
    for (const char* sheet : {"Few", "1"})
        EXPECT_EQ(parseTable(workbook, "f", {}, {.sheet = sheet}).rows, 3U);
    EXPECT_THAT(messageOf<UsageError>([&] { parseTable(workbook, "f", {}, {.sheet = "No"}); }),
                HasSubstr("Few, Many"));
}

TEST(Dates, MayBeSplitOverTwoColumns) {
    const Table table =
        parseTable("Date;Time;x\n13/01/1970;18.00.00;1\n14/01/1970;;2\n15/01/1970;1:30 AM;3\n", "f");
    EXPECT_THAT(table.columns[0].numbers, ElementsAre(12.75 * 86'400, 13 * 86'400, 14 * 86'400 + 5'400));
    EXPECT_THAT(table.warnings, ElementsAre(HasSubstr("midnight is filled in (1 row in all)")));
}

TEST(Gaps, AreSkippedOrFilledAndCounted) {
    const std::string csv = "x,y\n1,10\nNA,20\n5,\n3,30\n";
    EXPECT_EQ(datasetOf(csv)->skippedRows(), 2U);
    EXPECT_EQ(datasetOf(csv)->filledValues(), 0U);
    for (const MissingValues missing : {MissingValues::Mean, MissingValues::Zero}) {
        const auto data = datasetOf(csv, {.scale = Scale::None, .missing = missing});
        ASSERT_EQ(data->size(), 4U);
        EXPECT_EQ(data->filledValues(), 2U);
        EXPECT_EQ(data->point(1)[0], missing == MissingValues::Mean ? 3 : 0);
        EXPECT_EQ(data->point(2)[1], missing == MissingValues::Mean ? 20 : 0);
        EXPECT_THAT(data->warnings(), ElementsAre(HasSubstr("2 values in all")));
    }
}

TEST(RowOrder, IsByTimeAsInTheFileOrShuffledBySeed) {
    const auto rowsIn = [](Order order, std::uint64_t seed) {
        const auto data = datasetOf("time,x\n6,1\n5,3\n4,2\n3,7\n2,5\n1,4\n", {.order = order, .seed = seed});
        std::vector<std::size_t> rows(data->size());
        for (ItemId item = 0; item < data->size(); ++item) rows[item] = data->row(item);
        return rows;
    };
    EXPECT_THAT(rowsIn(Order::Time, 1), ElementsAre(5, 4, 3, 2, 1, 0));
    EXPECT_THAT(rowsIn(Order::File, 1), ElementsAre(0, 1, 2, 3, 4, 5));
    EXPECT_THAT(rowsIn(Order::Shuffled, 1), ::testing::UnorderedElementsAre(0, 1, 2, 3, 4, 5));
    EXPECT_EQ(rowsIn(Order::Shuffled, 1), rowsIn(Order::Shuffled, 1));
    EXPECT_NE(rowsIn(Order::Shuffled, 1), rowsIn(Order::Shuffled, 2));
}

TEST(SparseData, TakesRoomForItsEntriesAndNotItsDimensions) {
    std::string libsvm;
    for (int row = 1; row <= 1'000; ++row) libsvm += "1 " + std::to_string(row * 1'000'000) + ":0.5\n";
    const auto data = datasetOf(libsvm, {}, "f");
    EXPECT_EQ(data->table().columns.size(), 2U);
    EXPECT_EQ(data->dimension(), 0U);
    EXPECT_EQ(data->tagNames().size(), 1'000U);
    EXPECT_EQ(data->tagValues(999)[0], 0.5);
    EXPECT_EQ(planOf(parseTable("0\n" + libsvm, "f", {}, {.format = &kLibsvm}), {})->objective.kind,
              &kLogDet);
}

TEST(JsonArrays, AreVectorsIfNumbersOfOneLengthAndElseTags) {
    const auto data =
        datasetOf(R"([{"at": [1, 2], "k": ["a, b", "\u00e9"]}, {"at": [3, 5], "k": []}])", {}, "f");
    EXPECT_EQ(data->dimension(), 2U);
    EXPECT_EQ(data->table().columns[1].name, "at.1");
    EXPECT_THAT(data->tagNames(), ElementsAre("a, b", "é"));
}

TEST(MarkdownFences, DoNotTurnDataIntoLinesOfText) {
    const Table table = parseTable(
        "```csv\nyear,said\n1790,It was the best of times.\n1791,It was the worst of times.\n```\n", "f");
    EXPECT_THAT(table.columns[0].numbers, ElementsAre(1'790, 1'791));
    EXPECT_THAT(refusalWithin({}, "```json\n[\n{\"x\": 1}\n]\n```\n"),
                HasSubstr("line 1: this is not valid JSON"));
}

} // namespace
} // namespace riffle::testing
