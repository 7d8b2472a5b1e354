#pragma once

#include "core/algorithms/geometry/distance_counter.h"
#include "core/stream/algorithm.h"

#include <stop_token>

// What can be had from all active points at once. Each takes them by ascending id, and throws Cancelled when
// asked.
namespace riffle {

using Points = std::span<const Item* const>;

struct Centers {
    std::vector<const Item*> chosen;
    /// The point farthest from them, and its distance.
    const Item* next = nullptr;
    double gap = 0;

    std::vector<ItemId> ids() const;
};

/// Farthest-first: Gonzalez, "Clustering to minimize the maximum intercluster distance", 1985. At most
/// `count` centres, with gap/2 <= the optimal radius <= gap.
Centers farthestFirst(Points points, std::size_t count, DistanceCounter& distances,
                      const std::stop_token& stop = {}, Tracer trace = {});

/// Each of these gives its answer with a bracket around the optimum.
Answer farthestFirstAnswer(Points points, std::size_t count, Metric metric, const std::stop_token& stop = {},
                           Tracer trace = {});
/// Exact. Skips the pairs that the triangle inequality rules out, but is O(n^2) at worst.
Answer exactDiameter(Points points, Metric metric, const std::stop_token& stop = {}, Tracer trace = {});
/// Under L2, within 0.1 % of the smallest ball, by Frank-Wolfe steps (Yildirim, "Two Algorithms for the
/// Minimum Enclosing Ball Problem", 2008). Under other metrics, the ball around the first point: within a
/// factor of 2.
Answer nearExactBall(Points points, Metric metric, const std::stop_token& stop = {}, Tracer trace = {});

} // namespace riffle
