#include "distance.h"

#include <Eigen/Core>

#include <cmath>
#include <numbers>

namespace riffle {

namespace {

Eigen::Map<const Eigen::VectorXd> asVector(std::span<const double> point) {
    return {point.data(), std::ssize(point)};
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
    case Metric::L2: return (asVector(a) - asVector(b)).norm();
    case Metric::L1: return (asVector(a) - asVector(b)).lpNorm<1>();
    case Metric::LInfinity: return (asVector(a) - asVector(b)).lpNorm<Eigen::Infinity>();
    case Metric::GreatCircle: break;
    }
    // The arc sine loses half its digits near 1, so a long arc is measured from the antipode.
    const double halfChord = (asVector(a) - asVector(b)).norm() / 2;
    return 2 * kEarthRadiusKm *
           (halfChord < 0.9 ? std::asin(halfChord) : std::acos((asVector(a) + asVector(b)).norm() / 2));
}

double squaredDistance(Metric metric, std::span<const double> a, std::span<const double> b) {
    if (metric == Metric::L2) return (asVector(a) - asVector(b)).squaredNorm();
    const double length = distance(metric, a, b);
    return length * length;
}

} // namespace riffle
