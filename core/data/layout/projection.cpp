#include "core/data/layout/projection.h"

#include "core/base/keyed_random.h"
#include "core/base/parallel.h"
#include "core/base/phrases.h"
#include "core/data/features/leading_directions.h"
#include "core/data/layout/neighbour_map.h"

#include <Eigen/SparseCore>
#include <fmt/format.h>

namespace riffle {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;

/// Directions are fitted on at most this many items, evenly spread.
constexpr Step kFittedItems = 20'000;

/// The range of the values; or of their middle nine tenths, doubled, if a few strays make it twenty times
/// that.
std::pair<double, double> rangeToShow(const Eigen::VectorXd& values) {
    std::vector<double> sorted;
    for (Index i = 0; i < values.size(); i += values.size() / kFittedItems + 1) sorted.push_back(values[i]);
    std::sort(sorted.begin(), sorted.end());
    const double low = sorted[sorted.size() / 20];
    const double high = sorted[sorted.size() - 1 - sorted.size() / 20];
    if (high > low && values.maxCoeff() - values.minCoeff() > 20 * (high - low))
        return {low - (high - low) / 2, high + (high - low) / 2};
    return {values.minCoeff(), values.maxCoeff()};
}

/// Keeps the places of the items that the axes were fitted to, and the way to place later ones.
void storePlaces(Projection& projection, const MatrixXd& xy, Projection::Placer placer) {
    projection.items = ItemSlots(static_cast<Step>(xy.rows()));
    projection.placer = std::make_shared<const Projection::Placer>(std::move(placer));
    if (projection.kind != Projection::Kind::Map) {
        projection.originX = xy.col(0).minCoeff();
        projection.originY = xy.col(1).minCoeff();
        const double extent = (xy.colwise().maxCoeff() - xy.colwise().minCoeff()).maxCoeff();
        projection.unit = extent > 0 ? extent : 1;
    }
    const auto pointAt = [&](double x, double y) {
        return Projection::Point{static_cast<float>((x - projection.originX) / projection.unit),
                                 static_cast<float>((y - projection.originY) / projection.unit)};
    };
    projection.points.reserve(xy.rows());
    for (Index i = 0; i < xy.rows(); ++i) projection.points.push_back(pointAt(xy(i, 0), xy(i, 1)));
    const auto [left, right] = rangeToShow(xy.col(0));
    const auto [bottom, top] = rangeToShow(xy.col(1));
    projection.low = pointAt(left, bottom);
    projection.high = pointAt(right, top);
}

MatrixXd placesOfFitted(const Dataset& data, const Projection::Placer& placer,
                        const Progress& progress = {}) {
    MatrixXd xy(data.fitted(), 2);
    inParallel(data.fitted(), progress, [&](std::size_t from, std::size_t to) {
        for (auto item = static_cast<ItemId>(from); item < to; ++item) {
            const auto place = placer(data, item);
            xy.row(item) << place[0], place[1];
        }
    });
    return xy;
}

MatrixXd storePoints(Projection& projection, const Dataset& data, const Projection::Placer& placer) {
    MatrixXd xy = placesOfFitted(data, placer);
    storePlaces(projection, xy, placer);
    return xy;
}

Projection projectPlaces(const Dataset& data) {
    Projection projection{.kind = Projection::Kind::Map, .xName = "longitude", .yName = "latitude"};
    storePoints(projection, data, [](const Dataset& of, ItemId item) {
        return std::array{std::remainder(of.place(item).lon, 360), of.place(item).lat};
    });
    return projection;
}

Projection projectPlane(const Dataset& data) {
    const auto axisName = [&](std::size_t axis) {
        const std::string& name = data.table().columns[data.roles().features[axis]].name;
        return data.roles().scale == Scale::None ? name : name + " (scaled)";
    };
    const bool flat = data.dimension() == 1;
    Projection projection{.xName = axisName(0), .yName = flat ? "spread at random" : axisName(1)};
    projection.featureAxes = {{1, 0}, {0, 1}};
    projection.featureAxes.resize(data.dimension());
    storePoints(projection, data, [flat](const Dataset& of, ItemId item) {
        const double spread = of.rmsDistance() * (KeyedRandom(0, Purpose::Layout, item).uniform() - 0.5) / 2;
        return std::array{of.point(item)[0], flat ? spread : of.point(item)[1]};
    });
    return projection;
}

/// `total` is the sum of squares of the centred points that `xy` places.
void nameAxes(Projection& projection, const MatrixXd& xy, double total) {
    for (const int axis : {0, 1}) {
        projection.varianceShares[axis] = total > 0 ? xy.col(axis).squaredNorm() / total : 0;
        (axis == 0 ? projection.xName : projection.yName) =
            fmt::format("PCA {} ({} of variance)", axis + 1, percent(projection.varianceShares[axis]));
    }
}

Projection projectPca(const Dataset& data, const Progress& progress) {
    using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
    const Eigen::Map<const Rows> all(data.point(0).data(), data.fitted(),
                                     static_cast<Index>(data.dimension()));
    const Eigen::RowVectorXd mean = all.colwise().mean();
    const Step stride = (data.fitted() - 1) / kFittedItems + 1;
    MatrixXd fitted((data.fitted() - 1) / stride + 1, all.cols());
    for (Index i = 0; i < fitted.rows(); ++i) fitted.row(i) = all.row(i * stride) - mean;
    if (data.rmsDistance() > 0) fitted /= data.rmsDistance(); // keeps fourth powers in range
    const MatrixXd directions = leadingDirections(fitted, 2, progress);

    Projection projection{.kind = Projection::Kind::Pca};
    const MatrixXd xy = storePoints(projection, data, [mean, directions](const Dataset& of, ItemId item) {
        const Eigen::Map<const Eigen::RowVectorXd> point(of.point(item).data(), mean.size());
        return std::array{(point - mean).dot(directions.col(0)), (point - mean).dot(directions.col(1))};
    });
    for (Index i = 0; i < directions.rows(); ++i)
        projection.featureAxes.push_back({directions(i, 0), directions(i, 1)});
    projection.zeroAt = {-mean.dot(directions.col(0)), -mean.dot(directions.col(1))};
    nameAxes(projection, xy, data.fitted() * data.rmsDistance() * data.rmsDistance() / 2);
    return projection;
}

Projection projectSets(const Dataset& data, const Progress& progress) {
    std::vector<double> idf(std::max<std::size_t>(data.fittedTags(), 1));
    for (ItemId item = 0; item < data.fitted(); ++item)
        for (const TagId tag : data.tags(item)) ++idf[tag];
    for (double& weight : idf) weight = std::log(1 + data.fitted() / std::max(weight, 1.0));

    const Step stride = (data.fitted() - 1) / kFittedItems + 1;
    Eigen::SparseMatrix<double, Eigen::RowMajor> fitted((data.fitted() - 1) / stride + 1, std::ssize(idf));
    for (Index i = 0; i < fitted.rows(); ++i) {
        const auto tags = data.tags(static_cast<ItemId>(i * stride));
        double squares = 0;
        for (const TagId tag : tags) squares += idf[tag] * idf[tag];
        fitted.startVec(i);
        for (const TagId tag : tags) fitted.insertBack(i, tag) = idf[tag] / std::sqrt(squares);
    }
    fitted.finalize();
    constexpr Index count = 6;
    const MatrixXd directions = leadingDirections(fitted, count, progress);

    // The first direction only tells common tags from rare ones, so the next two are drawn. Sets are compared
    // by angle, which spreads the many that would crowd the origin; a little noise parts equal ones.
    Projection projection{.kind = Projection::Kind::Sets, .xName = "tf-idf, SVD 2", .yName = "tf-idf, SVD 3"};
    storePoints(projection, data, [idf, directions](const Dataset& of, ItemId item) {
        Eigen::Matrix<double, 1, count> score = Eigen::Matrix<double, 1, count>::Zero();
        double squares = 0;
        for (const TagId tag : of.tags(item)) {
            if (tag >= idf.size()) continue;
            score += idf[tag] * directions.row(tag);
            squares += idf[tag] * idf[tag];
        }
        // Where few sets share a tag, the directions miss most of them, and these would lie in one heap.
        constexpr double wellSeen = 0.05;
        const double seen = squares > 0 ? std::min(1.0, score.norm() / std::sqrt(squares) / wellSeen) : 0;
        score.normalize();
        KeyedRandom random(0, Purpose::Layout, item);
        std::array at{seen * score[1] + 0.015 * random.normal(), seen * score[2] + 0.015 * random.normal()};
        if (seen == 1) return at;
        for (const TagId tag : of.tags(item)) {
            KeyedRandom place(0, Purpose::Layout, tag, 1);
            for (double& axis : at)
                axis += (1 - seen) * (place.uniform() - 0.5) * 1.2 / std::sqrt(of.tags(item).size());
        }
        return at;
    });
    return projection;
}

/// `place` takes an item and its vector, which is empty if it has none.
template <class Place>
Projection projectVectors(Projection projection, const Dataset& data, const RowVectors& vectors,
                          const Place& place, const Progress& progress) {
    projection.space = vectors.sharedSpace();
    const auto placeKnown = [&](const Dataset&, ItemId item) { return place(item, vectors.of(item)); };
    storePlaces(projection, placesOfFitted(data, placeKnown, progress),
                [place, space = vectors.sharedSpace()](const Dataset& of, ItemId item) {
                    std::vector<float> vector(space->dimension());
                    const bool isPlaced =
                        FeatureSpace::Reader(*space).encode(of.table(), of.row(item), vector);
                    return place(item, isPlaced ? RowVector(vector) : RowVector());
                });
    return data.fitted() == data.size() ? projection : continued(projection, data);
}

Projection fit(const Dataset& data, Space space, const Progress& progress) {
    if (space == Space::Sets) return projectSets(data, progress);
    if (data.metric() == Metric::GreatCircle) return projectPlaces(data);
    return data.dimension() <= 2 ? projectPlane(data) : projectPca(data, progress);
}

} // namespace

Projection::Point Projection::pointFor(std::span<const double> point) const {
    std::array<double, 2> at = zeroAt;
    if (kind == Kind::Map) at = {placeOf(point).lon, placeOf(point).lat};
    for (std::size_t i = 0; i < featureAxes.size(); ++i)
        for (const int axis : {0, 1}) at[axis] += point[i] * featureAxes[i][axis];
    return {static_cast<float>((at[0] - originX) / unit), static_cast<float>((at[1] - originY) / unit)};
}

Projection project(const Dataset& data, Space space, const Progress& progress) {
    Projection projection = fit(data, space, progress);
    if (data.fitted() == data.size()) return projection;
    return continued(projection, data);
}

Projection projectNeighbours(const Dataset& data, const RowVectors& vectors, const Progress& progress) {
    const auto map = std::make_shared<const NeighbourMap>(data, vectors, progress.part(0, 0.5));
    return projectVectors(
        {.kind = Projection::Kind::Neighbours}, data, vectors,
        [map](ItemId item, RowVector vector) { return map->placeOf(item, vector); }, progress.part(0.5, 1));
}

Projection projectRowsByPca(const Dataset& data, const RowVectors& vectors, const Progress& progress) {
    using Vector = Eigen::Map<const Eigen::RowVectorXf>;
    const std::vector<ItemId> items = evenSample(data, kFittedItems / 4);
    MatrixXd rows = MatrixXd::Zero(std::ssize(items), std::max<Index>(2, Index(vectors.space().dimension())));
    for (Index i = 0; i < rows.rows(); ++i)
        if (const RowVector vector = vectors.of(items[i]); !vector.empty())
            rows.row(i).head(std::ssize(vector)) =
                Vector(vector.coordinates().data(), std::ssize(vector)).cast<double>();
    if (vectors.space().viewsRows())
        rows.rowwise() -= Eigen::RowVectorXd(rows.colwise().mean()); // others are centred already
    const MatrixXd directions = leadingDirections(rows, 2, progress.part(0, 0.5));
    Projection projection{.kind = Projection::Kind::Pca};
    nameAxes(projection, rows * directions, rows.squaredNorm());
    const auto place = [directions](ItemId /*item*/, RowVector vector) {
        const auto along = [&](Index axis) {
            return directions.col(axis)
                       .head(std::ssize(vector))
                       .dot(Vector(vector.unscaled().data(), std::ssize(vector)).cast<double>()) *
                   vector.factor();
        };
        return std::array{along(0), along(1)};
    };
    return projectVectors(projection, data, vectors, place, progress.part(0.5, 1));
}

Projection continued(const Projection& before, const Dataset& data) {
    Projection projection = before;
    projection.items = data.items();
    projection.points.clear();
    MatrixXd xy(data.items().count(), 2);
    for (const ItemId item : data.items()) {
        Projection::Point point;
        if (before.items.holds(item)) {
            point = before.at(item);
        } else {
            const auto place = (*before.placer)(data, item);
            const auto near = [&](double offset) {
                return static_cast<float>(std::clamp(offset / before.unit, -1e6, 1e6));
            };
            point = {near(place[0] - before.originX), near(place[1] - before.originY)};
        }
        xy.row(std::ssize(projection.points)) << point.x, point.y;
        projection.points.push_back(point);
    }
    // With room to spare, so that the view seldom moves.
    const auto widen = [](float& low, float& high, std::pair<double, double> range) {
        const double spare = (range.second - range.first) / 10;
        if (range.first < low) low = static_cast<float>(range.first - spare);
        if (range.second > high) high = static_cast<float>(range.second + spare);
    };
    widen(projection.low.x, projection.high.x, rangeToShow(xy.col(0)));
    widen(projection.low.y, projection.high.y, rangeToShow(xy.col(1)));
    return projection;
}

} // namespace riffle
