#include "core/experiment/memory_check.h"
#include "tests/app/app_test_support.h"

#include <gmock/gmock.h>

namespace riffle::testing {
namespace {

TEST(MemoryRefusal, ADemoTooLongForTheMachineIsAWrongCall) {
    const AssumedMemory memory(1e9);
    const Outcome outcome = riffle({"run", "demo:topics", "--items", "100000000"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors,
                ::testing::HasSubstr("and there is 1 GB. That is for the demo's 100,000,000 items"));
    EXPECT_EQ(riffle({"run", "demo:topics", "--items", "2000", "--at", "10"}).status, 0);
}

} // namespace
} // namespace riffle::testing
