#include "projection.h"

#include "keyed_random.h"
#include "phrases.h"

#include <Eigen/Eigenvalues>
#include <Eigen/SparseCore>
#include <fmt/format.h>

namespace riffle {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;

/// Directions are fitted on at most this many items, evenly spread.
constexpr Step kFittedItems = 20'000;

void orthonormalise(MatrixXd& basis) {
    for (Index j = 0; j < basis.cols(); ++j) {
        const double before = basis.col(j).norm();
        for (Index i = 0; i < j; ++i) basis.col(j) -= basis.col(i).dot(basis.col(j)) * basis.col(i);
        const double after = basis.col(j).norm();
        basis.col(j) *= after > 1e-10 * before ? 1 / after : 0;
    }
}

/// The leading right singular vectors of `rows`, by subspace iteration; zero where the rank runs out.
template <class Matrix>
MatrixXd leadingDirections(const Matrix& rows, Index count, const Progress& progress) {
    constexpr int rounds = 20;
    KeyedRandom random(0, Purpose::Layout);
    MatrixXd basis(rows.cols(), count + 6);
    for (double& x : basis.reshaped()) x = random.normal();
    for (int round = 0; round < rounds; ++round) {
        progress.report(double(round) / rounds);
        basis = rows.transpose() * MatrixXd(rows * basis);
        orthonormalise(basis);
    }
    const MatrixXd scores = rows * basis;
    const Eigen::SelfAdjointEigenSolver<MatrixXd> solver(MatrixXd(scores.transpose() * scores));
    MatrixXd directions = basis * MatrixXd(solver.eigenvectors().rowwise().reverse().leftCols(count));
    for (Index j = 0; j < count; ++j)
        if (directions.col(j).maxCoeff() < -directions.col(j).minCoeff()) directions.col(j) *= -1;
    return directions;
}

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

void storePoints(Projection& projection, const MatrixXd& xy) {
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

Projection projectPlaces(const Dataset& data) {
    Projection projection{.kind = Projection::Kind::Map, .xName = "longitude", .yName = "latitude"};
    MatrixXd xy(data.size(), 2);
    for (ItemId item = 0; item < data.size(); ++item)
        xy.row(item) << std::remainder(data.number(item, *data.roles().lon), 360),
            data.number(item, *data.roles().lat);
    storePoints(projection, xy);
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
    MatrixXd xy(data.size(), 2);
    for (ItemId item = 0; item < data.size(); ++item) {
        const double spread =
            data.rmsDistance() * (KeyedRandom(0, Purpose::Layout, item).uniform() - 0.5) / 2;
        xy.row(item) << data.point(item)[0], flat ? spread : data.point(item)[1];
    }
    storePoints(projection, xy);
    return projection;
}

Projection projectPca(const Dataset& data, const Progress& progress) {
    using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
    const Eigen::Map<const Rows> all(data.point(0).data(), data.size(), static_cast<Index>(data.dimension()));
    const Eigen::RowVectorXd mean = all.colwise().mean();
    const Step stride = (data.size() - 1) / kFittedItems + 1;
    MatrixXd fitted((data.size() - 1) / stride + 1, all.cols());
    for (Index i = 0; i < fitted.rows(); ++i) fitted.row(i) = all.row(i * stride) - mean;
    if (data.rmsDistance() > 0) fitted /= data.rmsDistance(); // keeps fourth powers in range
    const MatrixXd directions = leadingDirections(fitted, 2, progress);

    MatrixXd xy(data.size(), 2);
    for (Index i = 0; i < xy.rows(); ++i)
        for (const int axis : {0, 1}) xy(i, axis) = (all.row(i) - mean).dot(directions.col(axis));
    Projection projection{.kind = Projection::Kind::Pca};
    for (Index i = 0; i < directions.rows(); ++i)
        projection.featureAxes.push_back({directions(i, 0), directions(i, 1)});
    projection.zeroAt = {-mean.dot(directions.col(0)), -mean.dot(directions.col(1))};
    const double total = data.size() * data.rmsDistance() * data.rmsDistance() / 2;
    for (const int axis : {0, 1}) {
        projection.varianceShares[axis] = total > 0 ? xy.col(axis).squaredNorm() / total : 0;
        (axis == 0 ? projection.xName : projection.yName) =
            fmt::format("PCA {} ({} of variance)", axis + 1, percent(projection.varianceShares[axis]));
    }
    storePoints(projection, xy);
    return projection;
}

Projection projectSets(const Dataset& data, const Progress& progress) {
    std::vector<double> idf(std::max<std::size_t>(data.tagNames().size(), 1));
    for (ItemId item = 0; item < data.size(); ++item)
        for (const TagId tag : data.tags(item)) ++idf[tag];
    for (double& weight : idf) weight = std::log(1 + data.size() / std::max(weight, 1.0));

    const Step stride = (data.size() - 1) / kFittedItems + 1;
    Eigen::SparseMatrix<double, Eigen::RowMajor> fitted((data.size() - 1) / stride + 1, std::ssize(idf));
    for (Index i = 0; i < fitted.rows(); ++i) {
        const auto tags = data.tags(static_cast<ItemId>(i * stride));
        double squares = 0;
        for (const TagId tag : tags) squares += idf[tag] * idf[tag];
        fitted.startVec(i);
        for (const TagId tag : tags) fitted.insertBack(i, tag) = idf[tag] / std::sqrt(squares);
    }
    fitted.finalize();
    const MatrixXd directions = leadingDirections(fitted, 6, progress);

    // The first direction only tells common tags from rare ones, so the next two are drawn. Sets are compared
    // by angle, which spreads the many that would crowd the origin; a little noise parts equal ones.
    MatrixXd xy(data.size(), 2);
    Eigen::RowVectorXd score(directions.cols());
    for (ItemId item = 0; item < data.size(); ++item) {
        score.setZero();
        for (const TagId tag : data.tags(item)) score += idf[tag] * directions.row(tag);
        score.normalize();
        KeyedRandom random(0, Purpose::Layout, item);
        for (const int axis : {0, 1}) xy(item, axis) = score[axis + 1] + 0.015 * random.normal();
    }
    Projection projection{.kind = Projection::Kind::Sets, .xName = "tf-idf, SVD 2", .yName = "tf-idf, SVD 3"};
    storePoints(projection, xy);
    return projection;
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
    if (space == Space::Sets) return projectSets(data, progress);
    if (data.metric() == Metric::GreatCircle) return projectPlaces(data);
    return data.dimension() <= 2 ? projectPlane(data) : projectPca(data, progress);
}

} // namespace riffle
