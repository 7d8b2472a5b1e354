#include "app/document/session/worker.h"

#include <QCoreApplication>
#include <gtest/gtest.h>

#include <atomic>
#include <future>
#include <sys/resource.h>

namespace riffle::testing {
namespace {

TEST(Worker, KeepsAResultThatAReportOfProgressFollows) {
    bool taken = false;
    std::atomic<bool> ended = false;
    Worker worker;
    worker.submit([&](const JobContext& job) {
        sleepFor(std::chrono::milliseconds(200), job.progress.stop); // a shorter job reports nothing
        job.deliver([&] { taken = true; });
        job.progress.report(0.5);
        ended = true;
    });
    while (!ended) std::this_thread::sleep_for(std::chrono::milliseconds(5));
    QCoreApplication::sendPostedEvents(&worker);
    EXPECT_TRUE(taken);
}

#ifdef Q_OS_LINUX
TEST(Worker, RunsJobsAtALowerPriorityAndLeavesTheWindowsAlone) {
    const auto niceness = [] { return getpriority(PRIO_PROCESS, 0); };
    const int before = niceness();
    if (before == 19) GTEST_SKIP() << "there is no lower priority";
    std::promise<int> ofJob;
    std::future<int> result = ofJob.get_future();
    Worker worker;
    worker.submit([&](const JobContext& /*job*/) { ofJob.set_value(niceness()); });
    EXPECT_GT(result.get(), before);
    EXPECT_EQ(niceness(), before);
}
#endif

} // namespace
} // namespace riffle::testing
