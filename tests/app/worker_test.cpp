#include "session/worker.h"

#include <QCoreApplication>
#include <gtest/gtest.h>

#include <atomic>

namespace riffle::testing {
namespace {

TEST(Worker, KeepsAResultThatAReportOfProgressFollows) {
    bool taken = false;
    std::atomic<bool> ended = false;
    Worker worker;
    worker.submit([&](const Worker::Line& line) {
        sleepFor(std::chrono::milliseconds(200), line.progress.stop); // a shorter job reports nothing
        line.deliver([&] { taken = true; });
        line.progress.report(0.5);
        ended = true;
    });
    while (!ended) std::this_thread::sleep_for(std::chrono::milliseconds(5));
    QCoreApplication::sendPostedEvents(&worker);
    EXPECT_TRUE(taken);
}

} // namespace
} // namespace riffle::testing
