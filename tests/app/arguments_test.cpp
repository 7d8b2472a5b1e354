#include "app/arguments/split_arguments.h"
#include "core/base/errors.h"
#include "tests/support/fixtures.h"

#include <gmock/gmock.h>

namespace riffle::testing {

TEST(SplitArguments, TakesEverySpellingOfAValue) {
    using Words = std::vector<std::string>;
    for (const Words& words : {Words{"-k", "5"}, {"-k5"}, {"-k=5"}, {"--k", "5"}, {"--k=5"}})
        EXPECT_EQ(splitArguments(words).values.at("k"), Words{"5"}) << words[0];
    const SplitArguments split = splitArguments({"run", "--na", "-1", "-", "--json", "--", "--at"});
    EXPECT_EQ(split.words, (Words{"run", "-", "--at"}));
    EXPECT_EQ(split.values, (std::map<std::string, Words>{{"json", {""}}, {"na", {"-1"}}}));
}

TEST(SplitArguments, NamesWhatIsWrong) {
    for (const auto& wrong : {std::pair("--hal", "Unknown option 'hal'. Did you mean"),
                              {"--json=1", "Unexpected value after '--json'"},
                              {"--at", "Missing value after '--at'"}})
        EXPECT_THAT(messageOf<UsageError>([&] { splitArguments({wrong.first}); }),
                    ::testing::HasSubstr(wrong.second));
}

} // namespace riffle::testing
