#include "riffle/summariser.h"

#include <gmock/gmock.h>

#include <cmath>
#include <set>

namespace riffle {
namespace {

using Tables = TableSummariser;

/// Row i lies near corner i % 3 of a triangle.
std::vector<double> threeClumps(std::size_t rows) {
    std::vector<double> values;
    for (std::size_t row = 0; row < rows; ++row)
        values.insert(values.end(), {(row % 3 == 1 ? 10 : 0) + 0.1 * std::sin(double(row)),
                                     (row % 3 == 2 ? 10 : 0) + 0.1 * std::cos(double(row))});
    return values;
}

std::set<std::uint64_t> clumpsOf(const Tables::Result& result) {
    std::set<std::uint64_t> clumps;
    for (const Tables::Card& card : result.cards) clumps.insert(card.index % 3);
    return clumps;
}

TEST(TableSummariser, GivesTypicalRowsAndEveryRowsGroup) {
    const std::vector<double> values = threeClumps(300);
    const Tables::Result result = Tables({.k = 3}).summarise(Tables::Matrix<double>{values, 2});
    ASSERT_EQ(clumpsOf(result).size(), 3U);
    ASSERT_EQ(result.groups.size(), 300U);
    for (std::size_t row = 0; row < 300; ++row)
        EXPECT_EQ(result.cards.at(result.groups[row]).index % 3, row % 3);
    EXPECT_EQ(Tables({.k = 4}).summarise(Tables::File{"demo:digits"}).cards.size(), 4U);
}

TEST(TableSummariser, StreamsCentresAndSamplesFromItsWindow) {
    const std::vector<double> values = threeClumps(3'000);
    for (const std::string algorithm : {"k-center", "window-sample"}) {
        Tables stream({.k = 3, .algorithm = algorithm, .options = {{"window", 90.0}}});
        for (std::size_t row = 0; row < 3'000; row += 500)
            stream.add(Tables::Matrix<double>{std::span(values).subspan(2 * row, 1'000), 2});
        const Tables::Result result = stream.summary();
        ASSERT_FALSE(result.cards.empty()) << algorithm;
        for (const Tables::Card& card : result.cards) EXPECT_GE(card.index, 2'910U) << algorithm;
        if (algorithm == "k-center") {
            EXPECT_EQ(clumpsOf(result).size(), 3U);
        }
    }
}

TEST(TableSummariser, RefusesAsTheCommandLineDoesAndStopsWhenTold) {
    EXPECT_THAT([] { Tables({.algorithm = "pdcitt"}).summarise(Tables::File{"demo:digits"}); },
                ::testing::ThrowsMessage<std::invalid_argument>(::testing::HasSubstr("Did you mean")));
    Tables tables({.k = 10});
    tables.stop();
    EXPECT_THROW(tables.summarise(Tables::File{"demo:digits"}), Tables::Stopped);
    tables.resume();
    EXPECT_EQ(tables.summarise(Tables::File{"demo:digits"}).cards.size(), 10U);
}

} // namespace
} // namespace riffle
