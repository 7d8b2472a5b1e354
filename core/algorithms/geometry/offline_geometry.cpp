#include "offline_geometry.h"

#include "errors.h"

#include <cmath>

namespace riffle {
namespace {

void stopIfAsked(const std::stop_token& stop) {
    if (stop.stop_requested()) throw Cancelled();
}

std::vector<double> meanOf(Points points) {
    std::vector<double> mean(points.front()->point.size());
    for (const Item* item : points)
        for (std::size_t axis = 0; axis < mean.size(); ++axis)
            mean[axis] += item->point[axis] / points.size();
    return mean;
}

} // namespace

std::vector<ItemId> Centers::ids() const {
    std::vector<ItemId> ids;
    ids.reserve(chosen.size());
    for (const Item* item : chosen) ids.push_back(item->id);
    return ids;
}

Centers farthestFirst(Points points, std::size_t count, Ruler& ruler, const std::stop_token& stop) {
    Centers centers;
    if (points.empty()) return centers;
    std::vector<double> nearest(points.size(), kNever);
    centers.next = points.front();
    do {
        stopIfAsked(stop);
        const Item& newest = *centers.chosen.emplace_back(centers.next);
        centers.gap = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            nearest[i] = std::min(nearest[i], ruler(*points[i], newest));
            if (nearest[i] > centers.gap)
                std::tie(centers.next, centers.gap) = std::pair(points[i], nearest[i]);
        }
    } while (centers.gap > 0 && centers.chosen.size() < count);
    return centers;
}

Answer farthestFirstAnswer(Points points, std::size_t count, Metric metric, const std::stop_token& stop) {
    Ruler ruler(metric);
    const Centers centers = farthestFirst(points, count, ruler, stop);
    return {centers.ids(), ruler.count(), Bracket{centers.gap / 2, centers.gap}};
}

Answer exactDiameter(Points points, Metric metric, const std::stop_token& stop) {
    if (points.empty()) return {.bracket = Bracket{}};
    Ruler ruler(metric);
    const std::vector<double> pivot =
        metric == Metric::GreatCircle
            ? std::vector(points.front()->point.begin(), points.front()->point.end())
            : meanOf(points);
    std::vector<std::pair<double, const Item*>> outward;
    for (const Item* item : points) outward.emplace_back(ruler(item->point, pivot), item);
    std::stable_sort(outward.begin(), outward.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });

    double longest = 0;
    std::vector<ItemId> ends{points.front()->id};
    for (auto a = outward.begin(); a != outward.end(); ++a) {
        stopIfAsked(stop);
        for (auto b = a + 1; b != outward.end() && a->first + b->first > longest; ++b) {
            const double length = ruler(*a->second, *b->second);
            if (length <= longest) continue;
            longest = length;
            ends = {std::min(a->second->id, b->second->id), std::max(a->second->id, b->second->id)};
        }
    }
    return {ends, ruler.count(), Bracket{longest, longest}};
}

Answer nearExactBall(Points points, Metric metric, const std::stop_token& stop) {
    if (points.empty()) return {.bracket = Bracket{}};
    std::vector<double> center(points.front()->point.begin(), points.front()->point.end());
    if (metric != Metric::L2) {
        Answer answer = farthestFirstAnswer(points, 1, metric, stop);
        const Answer diameter = exactDiameter(points, metric, stop);
        return {answer.items, answer.oracleCalls + diameter.oracleCalls,
                Bracket{diameter.bracket->lo / 2, answer.bracket->hi}, center};
    }

    constexpr double tolerance = 0.001;
    // Far from the origin, rounding can keep the bracket from closing; what it has reached is still true.
    constexpr int mostPasses = 20'000;
    Ruler ruler(metric);
    double variance = 0;
    for (int pass = 1;; ++pass) {
        stopIfAsked(stop);
        const Item* farthest = points.front();
        double radius = 0;
        for (const Item* item : points)
            if (const double length = ruler(item->point, center); length > radius)
                std::tie(farthest, radius) = std::pair(item, length);
        if (radius <= (1 + tolerance) * std::sqrt(variance) || pass == mostPasses)
            return {{}, ruler.count(), Bracket{std::sqrt(variance), radius}, center};
        const double step = (1 - variance / (radius * radius)) / 2;
        for (std::size_t axis = 0; axis < center.size(); ++axis)
            center[axis] += step * (farthest->point[axis] - center[axis]);
        variance = (1 - step) * (variance + step * radius * radius);
    }
}

} // namespace riffle
