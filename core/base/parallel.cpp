#include "core/base/parallel.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace riffle {

void inParallel(std::size_t count, const Progress& progress,
                const std::function<void(std::size_t from, std::size_t to)>& work, std::size_t stretch) {
    std::atomic<std::size_t> next = 0;
    const auto takeTurns = [&](const Progress& reported) {
        for (std::size_t from = next.fetch_add(stretch); from < count; from = next.fetch_add(stretch)) {
            reported.report(double(from) / double(count));
            work(from, std::min(count, from + stretch));
        }
    };
    static const std::size_t cores = std::thread::hardware_concurrency();
    const std::size_t threads = std::min(cores, count / stretch);
    std::vector<std::future<void>> others;
    while (others.size() + 1 < threads)
        others.push_back(std::async(std::launch::async, takeTurns, Progress{progress.stop}));
    takeTurns(progress);
    for (std::future<void>& other : others) other.get();
}

} // namespace riffle
