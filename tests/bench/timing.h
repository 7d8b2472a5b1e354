#pragma once

#include <algorithm>
#include <chrono>
#include <limits>

namespace riffle::testing {

/// The least of several runs, which is the one least disturbed by the rest of the machine.
template <class Work>
double bestSeconds(int runs, Work work) {
    double best = std::numeric_limits<double>::infinity();
    for (int run = 0; run < runs; ++run) {
        const auto start = std::chrono::steady_clock::now();
        work();
        best =
            std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return best;
}

/// For a benchmark's label.
inline const char* verdict(bool met) {
    return met ? "target met" : "target MISSED";
}

} // namespace riffle::testing
