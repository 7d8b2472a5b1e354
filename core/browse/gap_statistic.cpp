#include "core/browse/headline.h"

#include "core/base/keyed_random.h"
#include "core/objectives/exemplar/exemplar.h"

#include <Eigen/Core>
#include <future>

namespace riffle {
namespace {

constexpr std::size_t kFewestPoints = 100;
constexpr std::size_t kMostPoints = 400;
constexpr std::size_t kTrialCards = 10;
/// Groups must bring rows to this share of the distance, less the noise of so few points.
constexpr double kClearGap = 0.95;
/// The noise, as a share of f: it is largest in few dimensions, where f is too.
constexpr double kNoise = 0.02;

/// One point a column.
using Points = Eigen::MatrixXf;

/// 1 - f, for cards chosen by Greedy and a round of swaps.
double remainingDistance(const Points& points) {
    std::vector<RowVector> vectors;
    for (Eigen::Index i = 0; i < points.cols(); ++i)
        vectors.emplace_back(std::span(points.col(i).data(), points.rows()));
    const ExemplarClients clients(vectors);
    const std::vector<std::vector<float>> candidates = clients.distancesToEach(vectors);
    ExemplarSet set(clients);
    while (set.size() < kTrialCards)
        set.add(*std::ranges::max_element(
            candidates, {}, [&](const std::vector<float>& candidate) { return set.gainOf(candidate); }));
    for (const std::vector<float>& candidate : candidates)
        if (const ExemplarSet::Swap swap = set.bestSwapFor(candidate); swap.gain > 0)
            set.replace(swap.card, candidate);
    return 1 - set.value();
}

} // namespace

bool lacksGroups(std::span<const RowVector> vectors) {
    if (vectors.size() < kFewestPoints) return false;
    const auto count = static_cast<Eigen::Index>(std::min(vectors.size(), kMostPoints));
    Points points(std::ssize(vectors[0]), count);
    for (Eigen::Index i = 0; i < count; ++i)
        points.col(i) = Eigen::Map<const Eigen::VectorXf>(
            vectors[i * vectors.size() / count].coordinates().data(), points.rows());
    if (points.rowwise().minCoeff() == points.rowwise().maxCoeff()) return false;
    points.colwise() -= Eigen::VectorXf(points.rowwise().mean());

    // Random sums of the points have their covariance, and no other trace of them.
    KeyedRandom random(0, Purpose::RandomCards);
    const auto uniform = [&] { return static_cast<float>(random.uniform() - 0.5); };
    const Points mixing = Points::NullaryExpr(count, count, uniform);
    auto ofGaussian = std::async(std::launch::async, [&] { return remainingDistance(points * mixing); });
    const Eigen::VectorXf spreads = points.rowwise().norm();
    const Points box = spreads.asDiagonal() * Points(Points::NullaryExpr(points.rows(), count, uniform));
    const double remaining = remainingDistance(points);
    const double ofBox = remainingDistance(box);
    return remaining + kNoise * (1 - remaining) > kClearGap * std::min(ofGaussian.get(), ofBox);
}

} // namespace riffle
