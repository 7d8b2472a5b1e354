#include "core/data/layout/tsne.h"

#include "core/base/keyed_random.h"

#include <Eigen/Core>

#include <algorithm>
#include <numeric>

namespace riffle {
namespace {

constexpr double kPerplexity = 20;

struct Attraction {
    std::size_t one = 0;
    std::size_t other = 0;
    float strength = 0;
};

/// Gaussian weights that sum to 1, as wide as gives that perplexity. The squared distances ascend.
std::vector<double> affinitiesAt(std::span<const double> squares, double perplexity) {
    std::vector<double> weights(squares.size());
    double low = -30;
    double high = 30;
    for (int halving = 0; halving < 24; ++halving) {
        const double middle = (low + high) / 2;
        for (std::size_t i = 0; i < squares.size(); ++i)
            weights[i] = std::exp(-std::exp2(middle) * (squares[i] - squares[0]));
        const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
        double entropy = 0;
        for (double& weight : weights) {
            weight /= sum;
            if (weight > 0) entropy -= weight * std::log(weight);
        }
        (entropy > std::log(perplexity) ? low : high) = middle;
    }
    return weights;
}

/// From each point to its nearest few, beyond which the weights vanish.
std::vector<Attraction> attractionsOf(std::span<const RowVector> points, const Progress& progress) {
    const std::size_t count = points.size();
    const double perplexity = std::clamp(double(count - 1) / 3, 1.0, kPerplexity);
    const std::size_t neighbours = std::min(count - 1, static_cast<std::size_t>(3 * perplexity));
    const PointBlock block(points);
    std::vector<float> distances(count);
    std::vector<std::pair<float, std::size_t>> ranked;
    std::vector<double> squares(neighbours);
    std::vector<Attraction> attractions;
    for (std::size_t one = 0; one < count; ++one) {
        progress.report(double(one) / double(count));
        block.distancesTo(points[one], distances);
        ranked.clear();
        for (std::size_t other = 0; other < count; ++other)
            if (other != one) ranked.emplace_back(distances[other], other);
        std::partial_sort(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(neighbours),
                          ranked.end());
        for (std::size_t i = 0; i < neighbours; ++i) squares[i] = double(ranked[i].first) * ranked[i].first;
        const std::vector<double> weights = affinitiesAt(squares, perplexity);
        for (std::size_t i = 0; i < neighbours; ++i)
            attractions.push_back(
                {one, ranked[i].second, static_cast<float>(weights[i] / double(2 * count))});
    }
    return attractions;
}

Eigen::ArrayX2f gradientAt(const Eigen::ArrayX2f& at, std::span<const Attraction> attractions,
                           float exaggeration) {
    Eigen::ArrayX2f gradient = Eigen::ArrayX2f::Zero(at.rows(), 2);
    Eigen::ArrayXf dx(at.rows());
    Eigen::ArrayXf dy(at.rows());
    Eigen::ArrayXf kernel(at.rows());
    double total = 0;
    for (Eigen::Index i = 1; i < at.rows(); ++i) {
        dx.head(i) = at.col(0).head(i) - at(i, 0);
        dy.head(i) = at.col(1).head(i) - at(i, 1);
        kernel.head(i) = (1 + dx.head(i).square() + dy.head(i).square()).inverse();
        total += 2 * kernel.head(i).sum();
        dx.head(i) *= kernel.head(i).square();
        dy.head(i) *= kernel.head(i).square();
        gradient.col(0).head(i) -= dx.head(i);
        gradient.col(1).head(i) -= dy.head(i);
        gradient(i, 0) += dx.head(i).sum();
        gradient(i, 1) += dy.head(i).sum();
    }
    gradient /= static_cast<float>(total);
    for (const Attraction& link : attractions) {
        const auto one = static_cast<Eigen::Index>(link.one);
        const auto other = static_cast<Eigen::Index>(link.other);
        const float x = at(one, 0) - at(other, 0);
        const float y = at(one, 1) - at(other, 1);
        const float pull = exaggeration * link.strength / (1 + x * x + y * y);
        gradient(one, 0) += pull * x;
        gradient(one, 1) += pull * y;
        gradient(other, 0) -= pull * x;
        gradient(other, 1) -= pull * y;
    }
    return 4 * gradient;
}

} // namespace

std::vector<std::array<float, 2>> tsne(std::span<const RowVector> points, const Progress& progress) {
    constexpr int rounds = 400;
    constexpr int exaggeratedRounds = 100;
    constexpr float leastReach = 1e-3F;
    std::vector<std::array<float, 2>> places(points.size());
    if (points.size() < 2) return places;
    const std::vector<Attraction> attractions = attractionsOf(points, progress.part(0, 0.1));

    Eigen::ArrayX2f at(std::ssize(points), 2);
    KeyedRandom random(0, Purpose::Layout);
    for (Eigen::Index i = 0; i < at.rows(); ++i)
        for (const std::size_t axis : {0, 1})
            at(i, Eigen::Index(axis)) = 1e-3F * (axis < points[i].size() ? points[i][axis] : 0) +
                                        static_cast<float>(1e-6 * random.normal());
    Eigen::ArrayX2f velocity = Eigen::ArrayX2f::Zero(at.rows(), 2);
    Eigen::ArrayX2f gains = Eigen::ArrayX2f::Ones(at.rows(), 2);
    for (int round = 0; round < rounds; ++round) {
        progress.report(0.1 + 0.9 * round / rounds);
        const bool early = round < exaggeratedRounds;
        const float exaggeration = early ? std::clamp(float(at.rows()) / 40, 1.0F, 12.0F) : 1;
        const Eigen::ArrayX2f gradient = gradientAt(at, attractions, exaggeration);
        gains = (gradient * velocity < 0).select(gains + 0.2F, (gains * 0.8F).max(0.01F));
        // The learning rate of Belkina et al., 2019.
        velocity =
            (early ? 0.5F : 0.8F) * velocity - float(at.rows()) / (4 * exaggeration) * gains * gradient;
        at += velocity;
        // Exaggeration shrinks loosely grouped points towards one spot, until floats cannot tell them apart.
        at.rowwise() -= at.colwise().mean().eval();
        for (auto axis : at.colwise())
            if (const float reach = axis.abs().maxCoeff(); early && reach > 0 && reach < leastReach)
                axis *= leastReach / reach;
    }
    for (Eigen::Index i = 0; i < at.rows(); ++i) places[i] = {at(i, 0), at(i, 1)};
    return places;
}

} // namespace riffle
