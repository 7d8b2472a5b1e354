#include "core/algorithms/geometry/offline_geometry.h"

#include "core/algorithms/trace_text.h"
#include "core/base/errors.h"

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
    return mapped<ItemId>(chosen, [&](const Item* item) { return item->id; });
}

Centers farthestFirst(Points points, std::size_t count, DistanceCounter& distances,
                      const std::stop_token& stop, Tracer trace) {
    Centers centers;
    if (points.empty()) return centers;
    std::vector<double> nearest(points.size(), kNever);
    centers.next = points.front();
    do {
        stopIfAsked(stop);
        const Item& newest = *centers.chosen.emplace_back(centers.next);
        trace({centers.chosen.size() == 1 ? "first" : "farthest", newest.id, Fate::Kept}, [&] {
            if (centers.chosen.size() == 1)
                return fmt::format("Item {} is the oldest of {}, so it is the first centre.",
                                   numberOf(newest.id), counted(points.size(), "stored point"));
            return fmt::format(
                "Item {} is the farthest from the centres so far, at {}, so it becomes centre {}.",
                numberOf(newest.id), rounded(centers.gap), grouped(centers.chosen.size()));
        });
        centers.gap = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            nearest[i] = std::min(nearest[i], distances(*points[i], newest));
            if (nearest[i] > centers.gap)
                std::tie(centers.next, centers.gap) = std::pair(points[i], nearest[i]);
        }
    } while (centers.gap > 0 && centers.chosen.size() < count);
    return centers;
}

Answer farthestFirstAnswer(Points points, std::size_t count, Metric metric, const std::stop_token& stop,
                           Tracer trace) {
    DistanceCounter distances(metric);
    const Centers centers = farthestFirst(points, count, distances, stop, trace);
    if (centers.gap > 0)
        trace({"radius", centers.next->id}, [&] {
            return fmt::format("Item {} is left farthest from a centre, so the radius is {}. The best is at "
                               "least half of that, {}.",
                               numberOf(centers.next->id), rounded(centers.gap), rounded(centers.gap / 2));
        });
    else
        trace({"radius"}, [] { return "No active point lies away from a centre, so the radius is 0."; });
    return {centers.ids(), distances.count(), Bracket{centers.gap / 2, centers.gap}};
}

Answer exactDiameter(Points points, Metric metric, const std::stop_token& stop, Tracer trace) {
    if (points.empty()) return {.bracket = Bracket{}};
    DistanceCounter distances(metric);
    const std::vector<double> pivot =
        metric == Metric::GreatCircle
            ? std::vector(points.front()->point.begin(), points.front()->point.end())
            : meanOf(points);
    std::vector<std::pair<double, const Item*>> outward;
    for (const Item* item : points) outward.emplace_back(distances(item->point, pivot), item);
    std::stable_sort(outward.begin(), outward.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });

    trace({"sort", outward.front().second->id}, [&] {
        return fmt::format("Of {}, item {} is the farthest from the pivot, at {}.",
                           counted(points.size(), "active point"), numberOf(outward.front().second->id),
                           rounded(outward.front().first));
    });

    TraceQuota tell(kMostToldAlike);
    double longest = 0;
    std::vector<ItemId> ends{points.front()->id};
    for (auto a = outward.begin(); a != outward.end(); ++a) {
        stopIfAsked(stop);
        for (auto b = a + 1; b != outward.end() && a->first + b->first > longest; ++b) {
            const double length = distances(*a->second, *b->second);
            if (length <= longest) continue;
            longest = length;
            ends = {std::min(a->second->id, b->second->id), std::max(a->second->id, b->second->id)};
            tell(trace, {"longer"}, [&] {
                return fmt::format("Items {} and {} are {} apart, the longest pair so far.",
                                   numberOf(ends[0]), numberOf(ends[1]), rounded(longest));
            });
        }
    }
    trace({"longest"}, [&] {
        if (longest == 0) return std::string("All active points lie in one place, so the diameter is 0.");
        return fmt::format("The diameter is {}, from item {} to item {}. It took measuring {} of {}.",
                           rounded(longest), numberOf(ends[0]), numberOf(ends[1]),
                           grouped(distances.count() - points.size()),
                           counted(points.size() * (points.size() - 1) / 2, "pair"));
    });
    return {ends, distances.count(), Bracket{longest, longest}};
}

Answer nearExactBall(Points points, Metric metric, const std::stop_token& stop, Tracer trace) {
    if (points.empty()) return {.bracket = Bracket{}};
    std::vector<double> center(points.front()->point.begin(), points.front()->point.end());
    if (metric != Metric::L2) {
        Answer answer = farthestFirstAnswer(points, 1, metric, stop);
        const Answer diameter = exactDiameter(points, metric, stop);
        trace({"around", points.front()->id}, [&] {
            return fmt::format("The ball around the oldest point, item {}, needs the radius {}. No ball can "
                               "be below half the diameter, {}.",
                               numberOf(points.front()->id), rounded(answer.bracket->hi),
                               rounded(diameter.bracket->lo / 2));
        });
        return {answer.items, answer.oracleCalls + diameter.oracleCalls,
                Bracket{diameter.bracket->lo / 2, answer.bracket->hi}, center};
    }

    constexpr double tolerance = 0.001;
    // Far from the origin, rounding can keep the bracket from closing; what it has reached is still true.
    constexpr int mostPasses = 20'000;
    DistanceCounter distances(metric);
    double variance = 0;
    trace({"start", points.front()->id}, [&] {
        return fmt::format("The centre starts at item {}, the oldest of {}.", numberOf(points.front()->id),
                           counted(points.size(), "active point"));
    });
    TraceQuota tell(kMostToldAlike);
    for (int pass = 1;; ++pass) {
        stopIfAsked(stop);
        const Item* farthest = points.front();
        double radius = 0;
        for (const Item* item : points)
            if (const double length = distances(item->point, center); length > radius)
                std::tie(farthest, radius) = std::pair(item, length);
        if (radius <= (1 + tolerance) * std::sqrt(variance) || pass == mostPasses) {
            trace({"stop"}, [&] {
                return fmt::format(
                    "After {} the radius is {:.5g}, and no ball can be below {:.5g}, so it stops.",
                    counted(pass - 1, "move"), radius, std::sqrt(variance));
            });
            return {{}, distances.count(), Bracket{std::sqrt(variance), radius}, center};
        }
        const double step = (1 - variance / (radius * radius)) / 2;
        tell(trace, {"move", farthest->id}, [&] {
            return fmt::format(
                "Move {}: item {} is the farthest, at {}, so the centre goes {} of the way to it.",
                grouped(pass), numberOf(farthest->id), rounded(radius), percent(step));
        });
        for (std::size_t axis = 0; axis < center.size(); ++axis)
            center[axis] += step * (farthest->point[axis] - center[axis]);
        variance = (1 - step) * (variance + step * radius * radius);
    }
}

} // namespace riffle
