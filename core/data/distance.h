#pragma once

#include <array>
#include <span>
#include <string_view>

namespace riffle {

/// GreatCircle points are unit vectors (see unitVector), and their distances are in km.
enum class Metric { L2, L1, LInfinity, GreatCircle };
std::string_view nameOf(Metric metric);

inline constexpr double kEarthRadiusKm = 6371.0088;

/// Degrees.
struct Place {
    double lat = 0;
    double lon = 0;
};

std::array<double, 3> unitVector(Place place);
Place placeOf(std::span<const double> unit);
double distance(Metric metric, std::span<const double> a, std::span<const double> b);
double squaredDistance(Metric metric, std::span<const double> a, std::span<const double> b);

} // namespace riffle
