#pragma once

#include "core/data/distance.h"

#include <functional>
#include <vector>

namespace riffle {

using BallPoint = std::span<const double>;

struct SmallestBall {
    std::vector<double> center;
    double radius = 0;
};

/// All metrics have an exact method, but L1 only in up to two dimensions.
bool hasSmallestBall(Metric metric, std::size_t dimension);

/// Around a few points, at least one. Under L2 by Welzl, "Smallest enclosing disks (balls and ellipsoids)",
/// 1991, which calls `onStep` at each turn of its recursion. For places that no hemisphere holds, the ball is
/// more than a hemisphere but need not be the smallest.
SmallestBall smallestBall(Metric metric, std::span<const BallPoint> points,
                          const std::function<void()>& onStep);

} // namespace riffle
