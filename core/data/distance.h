#pragma once

#include <array>
#include <span>

namespace riffle {

/// GreatCircle points are unit vectors (see unitVector), and their distances are in km.
enum class Metric { Euclidean, GreatCircle };

inline constexpr double kEarthRadiusKm = 6371.0088;

/// Degrees.
struct Place {
    double lat = 0;
    double lon = 0;
};

std::array<double, 3> unitVector(Place place);
double squaredDistance(Metric metric, std::span<const double> a, std::span<const double> b);

} // namespace riffle
