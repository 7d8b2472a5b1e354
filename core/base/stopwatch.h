#pragma once

#include <chrono>

namespace riffle {

/// A measured time. It is no part of an answer, so any two compare equal.
struct Elapsed {
    double seconds = 0;
    bool operator==(const Elapsed& /*other*/) const { return true; }
};

class Stopwatch {
public:
    Elapsed elapsed() const {
        return {std::chrono::duration<double>(std::chrono::steady_clock::now() - m_start).count()};
    }

private:
    std::chrono::steady_clock::time_point m_start = std::chrono::steady_clock::now();
};

} // namespace riffle
