#include "core/questions/smallest_ball.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace riffle {
namespace {

double innerProduct(BallPoint a, BallPoint b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void addMultiple(std::vector<double>& to, double factor, BallPoint of) {
    for (std::size_t i = 0; i < to.size(); ++i) to[i] += factor * of[i];
}

/// The smallest sphere through some points, with coordinates relative to any origin.
struct Circumsphere {
    BallPoint first;
    /// Orthogonal, and spanning the points' plane.
    std::vector<std::vector<double>> axes;
    std::vector<double> center;
    double squaredRadius = -1;

    double excess(BallPoint point) const {
        return center.empty() ? 1 : squaredDistance(Metric::L2, point, center) - squaredRadius;
    }

    Circumsphere through(BallPoint point) const {
        if (center.empty()) return {point, {}, {point.begin(), point.end()}, 0};
        std::vector<double> axis(point.begin(), point.end());
        addMultiple(axis, -1, first);
        for (const std::vector<double>& other : axes)
            addMultiple(axis, -innerProduct(axis, other) / innerProduct(other, other), other);
        const double squaredLength = innerProduct(axis, axis);
        if (squaredLength <= 1e-24 * squaredRadius || squaredLength == 0)
            return *this; // in the plane already
        Circumsphere wider = *this;
        addMultiple(wider.center, excess(point) / (2 * squaredLength), axis);
        wider.squaredRadius = squaredDistance(Metric::L2, first, wider.center);
        wider.axes.push_back(std::move(axis));
        return wider;
    }
};

Circumsphere enclosingSphere(std::span<const BallPoint> points, const Circumsphere& rim,
                             const std::function<void()>& onStep) {
    onStep();
    Circumsphere sphere = rim;
    for (std::size_t i = 0; i < points.size(); ++i)
        if (sphere.excess(points[i]) > 1e-12 * sphere.squaredRadius)
            sphere = enclosingSphere(points.first(i), rim.through(points[i]), onStep);
    return sphere;
}

template <class Measure>
double midrange(std::span<const BallPoint> points, Measure measure) {
    const auto [low, high] = std::minmax_element(
        points.begin(), points.end(), [&](BallPoint a, BallPoint b) { return measure(a) < measure(b); });
    return std::midpoint(measure(*low), measure(*high));
}

std::vector<double> smallestBallCenter(Metric metric, std::span<const BallPoint> points,
                                       const std::function<void()>& onStep) {
    if (metric == Metric::L2 || metric == Metric::GreatCircle) {
        std::vector<double> center = enclosingSphere(points, {}, onStep).center;
        if (metric == Metric::L2) return center;
        const double length = std::sqrt(innerProduct(center, center));
        if (length < 1e-9) return {points.front().begin(), points.front().end()};
        for (double& coordinate : center) coordinate /= length;
        return center;
    }
    onStep();
    std::vector<double> center(points.front().size());
    if (metric == Metric::L1 && center.size() == 2) { // a square, turned by 45°
        const double sum = midrange(points, [](BallPoint point) { return point[0] + point[1]; });
        const double difference = midrange(points, [](BallPoint point) { return point[0] - point[1]; });
        return {(sum + difference) / 2, (sum - difference) / 2};
    }
    for (std::size_t axis = 0; axis < center.size(); ++axis)
        center[axis] = midrange(points, [axis](BallPoint point) { return point[axis]; });
    return center;
}

} // namespace

bool hasSmallestBall(Metric metric, std::size_t dimension) {
    return metric != Metric::L1 || dimension <= 2;
}

SmallestBall smallestBall(Metric metric, std::span<const BallPoint> points,
                          const std::function<void()>& onStep) {
    SmallestBall ball{smallestBallCenter(metric, points, onStep)};
    for (const BallPoint point : points)
        ball.radius = std::max(ball.radius, distance(metric, point, ball.center));
    return ball;
}

} // namespace riffle
