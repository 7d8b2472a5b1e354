#include "core/data/readers/read_table.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/written_values.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

#include <cmath>

// What came of fuzzing the readers (tests/fuzz), and of trying them on large, odd input.
namespace riffle::testing {
namespace {

using ::testing::HasSubstr;

std::string findingRefusal(const std::string& bytes, const ReadOptions& options = {}) {
    return messageOf<DataError>([&] { parseTable(bytes, "f", {}, options); });
}

TEST(FuzzFindings, ArffRowsWithoutAttributesAreRefused) {
    EXPECT_THAT(findingRefusal("@relation r\n@data\n1,2\n"),
                HasSubstr("line 2: an ARFF file needs @attribute"));
}

TEST(FuzzFindings, NoTimeOfDayComesAfter24) {
    EXPECT_EQ(parseTimeOfDay("24:00"), 86'400);
    EXPECT_EQ(parseTimeOfDay("24.59.59"), std::nullopt);
    EXPECT_EQ(parseWrittenDate("2020-01-02 24:00:01", DateOrder::DayFirst), std::nullopt);
}

TEST(OddInput, AJsonObjectOfTooManyKeysIsRefused) {
    std::string record = "{";
    for (int key = 0; key < 100'000; ++key) record += "\"k" + std::to_string(key) + "\":1,";
    EXPECT_THAT(findingRefusal(record + "\"last\":1}"), HasSubstr("limit of 65,536 columns"));
    EXPECT_EQ(findingRefusal(R"({"a":{"b":"::::"},"c":2})", {.limits = {.columns = 2}}), "");
}

TEST(OddInput, ARepeatedSparseIndexIsFoundInAnyOrder) {
    EXPECT_EQ(findingRefusal("1 3:1 1:1 2:1\n0 3:1 2:1 1:1\n"), "");
    for (const std::string row : {"1 2:1 2:1", "1 1:1 2:1 1:1", "1 3:1 1:1 4:1 4:1", "1 3:1 1:1 2:1 3:1"})
        EXPECT_THAT(findingRefusal(row), HasSubstr("an index of its own")) << row;
}

TEST(ShortDecimals, AreReadAsTheGeneralParserReadsThem) {
    KeyedRandom random = seeded(1);
    for (int trial = 0; trial < 100'000; ++trial) {
        std::string text;
        for (int digit = 0; digit <= trial % 18; ++digit) text += static_cast<char>('0' + random.below(10));
        if (trial % 5 != 0) text.insert(random.below(text.size() + 1), ".");
        if (random.below(2) == 0) text.insert(0, "-");
        // An exponent takes the text past the short way.
        ASSERT_EQ(parseNumber(text), parseNumber(text + "e0").value()) << text;
    }
    EXPECT_TRUE(std::signbit(parseNumber("-0.0").value()));
    for (const char* text : {"", "-", ".", "-.", "1.2.", "1..2", "--1", "1-"})
        EXPECT_EQ(parseNumber(text), std::nullopt) << text;
}

} // namespace
} // namespace riffle::testing
