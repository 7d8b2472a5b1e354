#include "distance.h"

#include <Eigen/Core>

#include <cmath>
#include <numbers>

namespace riffle {

std::array<double, 3> unitVector(Place place) {
    const double lat = place.lat * std::numbers::pi / 180;
    const double lon = place.lon * std::numbers::pi / 180;
    return {std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat)};
}

double squaredDistance(Metric metric, std::span<const double> a, std::span<const double> b) {
    using Vector = Eigen::Map<const Eigen::VectorXd>;
    const double straight = (Vector(a.data(), std::ssize(a)) - Vector(b.data(), std::ssize(b))).squaredNorm();
    if (metric == Metric::Euclidean) return straight;
    const double arc = 2 * kEarthRadiusKm * std::asin(std::min(1.0, std::sqrt(straight) / 2));
    return arc * arc;
}

} // namespace riffle
