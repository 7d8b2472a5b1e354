#include "core/algorithms/random_keys.h"

#include <cmath>

namespace riffle {

Figure rateFrom(std::size_t n, double reach) {
    // Wilson and Hilferty's quantiles of the gamma distribution, at 0.5% and 99.5%.
    const auto quantile = [&](double z) {
        return n * std::pow(1 - 1.0 / (9 * n) + z / (3 * std::sqrt(n)), 3);
    };
    constexpr double z = 2.576;
    return {std::max(n - 1.0, 1.0) / reach, {quantile(-z) / reach, quantile(z) / reach}};
}

double likelyMost(double mean, std::uint64_t steps) {
    const double surprise = std::log(100.0 * std::max<std::uint64_t>(steps, 1));
    return mean + std::sqrt(2 * mean * surprise) + 2 * surprise / 3;
}

} // namespace riffle
