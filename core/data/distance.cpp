#include "core/data/distance.h"

#include "core/base/vector_loops.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace riffle {

namespace {

struct AddGap {
    [[gnu::always_inline]] void operator()(Quad& sum, const Quad& x, const Quad& y) const {
        sum += x > y ? x - y : y - x;
    }
    [[gnu::always_inline]] void operator()(double& sum, double x, double y) const { sum += std::abs(x - y); }
};

RIFFLE_VECTORISED double sumOfSquaredGaps(std::span<const double> a, std::span<const double> b) {
    return squaredGap(a, b);
}

RIFFLE_VECTORISED double sumOfGaps(std::span<const double> a, std::span<const double> b) {
    return sumOverPairs(a.data(), b.data(), a.size(), AddGap());
}

RIFFLE_VECTORISED double widestGap(std::span<const double> a, std::span<const double> b) {
    Quad gaps{};
    std::size_t i = 0;
    for (; i + 4 <= a.size(); i += 4) {
        const Quad up = *quadAt(&a[i]) - *quadAt(&b[i]);
        const Quad gap = up > -up ? up : -up;
        gaps = gap > gaps ? gap : gaps;
    }
    double widest = std::max(std::max(gaps[0], gaps[1]), std::max(gaps[2], gaps[3]));
    for (; i < a.size(); ++i) widest = std::max(widest, std::abs(a[i] - b[i]));
    return widest;
}

} // namespace

std::array<double, 3> unitVector(Place place) {
    const double lat = place.lat * std::numbers::pi / 180;
    const double lon = place.lon * std::numbers::pi / 180;
    return {std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat)};
}

Place placeOf(std::span<const double> unit) {
    constexpr double degrees = 180 / std::numbers::pi;
    return {degrees * std::atan2(unit[2], std::hypot(unit[0], unit[1])),
            degrees * std::atan2(unit[1], unit[0])};
}

std::string_view nameOf(Metric metric) {
    constexpr std::array names{"l2", "l1", "linf", "great-circle"};
    return names[static_cast<std::size_t>(metric)];
}

double distance(Metric metric, std::span<const double> a, std::span<const double> b) {
    switch (metric) {
    case Metric::L2: return std::sqrt(sumOfSquaredGaps(a, b));
    case Metric::L1: return sumOfGaps(a, b);
    case Metric::LInfinity: return widestGap(a, b);
    case Metric::GreatCircle: break;
    }
    // The arc sine loses half its digits near 1, so a long arc is measured from the antipode.
    const double halfChord = std::sqrt(sumOfSquaredGaps(a, b)) / 2;
    if (halfChord < 0.9) return 2 * kEarthRadiusKm * std::asin(halfChord);
    const std::array antipode{-b[0], -b[1], -b[2]};
    return 2 * kEarthRadiusKm * std::acos(std::sqrt(sumOfSquaredGaps(a, antipode)) / 2);
}

double squaredDistance(Metric metric, std::span<const double> a, std::span<const double> b) {
    if (metric == Metric::L2) return sumOfSquaredGaps(a, b);
    const double length = distance(metric, a, b);
    return length * length;
}

} // namespace riffle
