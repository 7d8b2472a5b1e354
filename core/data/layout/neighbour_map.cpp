#include "core/data/layout/neighbour_map.h"

#include "core/base/ranges.h"
#include "core/data/features/leading_directions.h"
#include "core/data/layout/tsne.h"

#include <set>

namespace riffle {
namespace {

constexpr std::size_t kMostLandmarks = 1'000;
constexpr Eigen::Index kMostComponents = 32;

/// Equal rows would take the room of others, and tell t-SNE nothing more.
std::vector<RowVector> distinctLandmarks(const Dataset& data, const RowVectors& vectors) {
    std::vector<ItemId> items = evenSample(data, 4 * kMostLandmarks);
    KeyedRandom random(0, Purpose::Layout, 0, 2);
    for (std::size_t last = items.size(); last > 1; --last)
        std::swap(items[last - 1], items[random.below(last)]);
    std::set<std::vector<float>> seen;
    std::vector<RowVector> landmarks;
    for (const ItemId item : items)
        if (const RowVector vector = vectors.of(item);
            landmarks.size() < kMostLandmarks && !vector.empty() && seen.insert(vector.coordinates()).second)
            landmarks.push_back(vector);
    return landmarks;
}

/// Turns the layout to lie flat, and stretches it to the shape of a wide pane. Neighbours stay neighbours,
/// and longer distances meant little.
void fitToScreen(Eigen::Map<Eigen::Matrix2Xf> places) {
    constexpr float aspect = 2;
    places.colwise() -= Eigen::Vector2f(places.rowwise().mean());
    const Eigen::Matrix2f spread = places * places.transpose();
    const float angle = std::atan2(2 * spread(0, 1), spread(0, 0) - spread(1, 1)) / 2;
    Eigen::Matrix2f turn;
    turn << std::cos(angle), std::sin(angle), -std::sin(angle), std::cos(angle);
    places = turn * places;
    const Eigen::Vector2f extent = places.rowwise().maxCoeff() - places.rowwise().minCoeff();
    if (extent.x() > 0) places.row(0) *= std::max(1.0F, aspect * extent.y() / extent.x());
}

} // namespace

NeighbourMap::NeighbourMap(const Dataset& data, const RowVectors& vectors, const Progress& progress) {
    const std::vector<RowVector> landmarks = distinctLandmarks(data, vectors);
    if (landmarks.empty()) return;
    Eigen::MatrixXd rows(std::ssize(landmarks), std::ssize(landmarks[0]));
    for (Eigen::Index i = 0; i < rows.rows(); ++i)
        rows.row(i) = Eigen::Map<const Eigen::RowVectorXf>(landmarks[i].coordinates().data(), rows.cols())
                          .cast<double>();
    if (vectors.space().viewsRows()) rows.rowwise() -= Eigen::RowVectorXd(rows.colwise().mean());
    const Eigen::MatrixXf components =
        leadingDirections(rows, std::min(kMostComponents, rows.cols()), progress.part(0, 0.1), 5)
            .transpose()
            .cast<float>();
    m_components.assign(components.data(), components.data() + components.size());

    auto shortened =
        mapped<std::vector<float>>(landmarks, [&](const RowVector landmark) { return reduced(landmark); });
    const std::vector<RowVector> views(shortened.begin(), shortened.end());
    m_landmarks = PointBlock(views);
    m_places = tsne(views, progress.part(0.1, 1));

    const Eigen::Map<Eigen::Matrix2Xf> places(m_places[0].data(), 2, std::ssize(m_places));
    fitToScreen(places);
    const Eigen::Vector2f low = places.rowwise().minCoeff();
    const double extent = (places.rowwise().maxCoeff() - low).maxCoeff();
    m_scatter = extent > 0 ? extent / 400 : 1;
    m_corner = {low.x() - 8 * m_scatter, low.y() - 8 * m_scatter};
}

std::vector<float> NeighbourMap::reduced(RowVector vector) const {
    const Eigen::Index width = std::ssize(vector);
    const Eigen::Map<const Eigen::MatrixXf> components(m_components.data(), std::ssize(m_components) / width,
                                                       width);
    std::vector<float> result(components.rows());
    Eigen::Map<Eigen::VectorXf>(result.data(), components.rows()).noalias() =
        vector.factor() * components * Eigen::Map<const Eigen::VectorXf>(vector.unscaled().data(), width);
    return result;
}

std::array<double, 2> NeighbourMap::placeOf(ItemId item, RowVector vector) const {
    KeyedRandom random(0, Purpose::Layout, item);
    const auto scattered = [&](double x, double y) {
        return std::array{x + m_scatter * random.normal(), y + m_scatter * random.normal()};
    };
    if (vector.empty() || m_places.empty()) return scattered(m_corner[0], m_corner[1]);

    std::array<float, kMostLandmarks> distances;
    m_landmarks.distancesTo(reduced(vector), std::span(distances).first(m_places.size()));
    std::array<std::pair<float, std::size_t>, 3> nearest;
    nearest.fill({INFINITY, 0});
    for (std::size_t i = 0; i < m_places.size(); ++i) {
        if (distances[i] >= nearest.back().first) continue;
        nearest.back() = {distances[i], i};
        std::sort(nearest.begin(), nearest.end());
    }
    std::array<double, 3> sums{};
    for (const auto& [length, landmark] : nearest) {
        const double weight = std::pow(1e-6 + length, -4);
        sums = {sums[0] + weight * m_places[landmark][0], sums[1] + weight * m_places[landmark][1],
                sums[2] + weight};
    }
    return scattered(sums[0] / sums[2], sums[1] / sums[2]);
}

} // namespace riffle
