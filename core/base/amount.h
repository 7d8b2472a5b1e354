#pragma once

#include <algorithm>

namespace riffle {

/// The bytes that an algorithm holds, as its footprint counts them.
struct MemoryNeed {
    /// On any stream of the workload; where chance decides, but for a negligible one.
    double bound = 0;
    /// On an ordinary one. A setting is refused by this.
    double usual = 0;
};

/// A count or a size, at worst and ordinarily. A formula over amounts gives both figures at once.
struct Amount : MemoryNeed {
    constexpr Amount(double exactly = 0) : MemoryNeed{exactly, exactly} {}
    constexpr Amount(double atWorst, double ordinarily) : MemoryNeed{atWorst, ordinarily} {}

    /// The function must not decrease.
    template <class Function>
    Amount map(Function function) const {
        return {function(bound), function(usual)};
    }

    friend Amount operator+(Amount a, Amount b) { return {a.bound + b.bound, a.usual + b.usual}; }
    friend Amount operator*(Amount a, Amount b) { return {a.bound * b.bound, a.usual * b.usual}; }
};

inline Amount lesser(Amount a, Amount b) {
    return {std::min(a.bound, b.bound), std::min(a.usual, b.usual)};
}

/// A factor for what is ordinarily only so full.
inline Amount usually(double share) {
    return {1, share};
}

} // namespace riffle
