#pragma once

#include "core/base/errors.h"
#include "core/base/phrases.h"
#include "core/estimators/stage_axes.h"

#include <Eigen/Core>

// Items' points as the rows of a matrix.
namespace riffle {

/// The work for every frame grows with the cube of the number of features.
inline void refuseWideRows(const Dataset& data, std::string_view estimate) {
    constexpr std::size_t mostFeatures = 256;
    if (data.dimension() > mostFeatures)
        throw UsageError("The estimate " + inQuotes(estimate) + " takes at most " +
                         counted(mostFeatures, "feature") + ", not " + grouped(data.dimension()) +
                         ". Choose fewer (--features).");
}

inline Eigen::MatrixXd pointRows(const Dataset& data, std::span<const ItemId> items) {
    Eigen::MatrixXd rows(std::ssize(items), static_cast<Eigen::Index>(data.dimension()));
    for (Eigen::Index i = 0; i < rows.rows(); ++i)
        rows.row(i) = Eigen::Map<const Eigen::RowVectorXd>(data.point(items[i]).data(), rows.cols());
    return rows;
}

/// One row for each feature: where a step along it goes on the stage. No rows on a map.
inline Eigen::MatrixXd stageSteps(const StageAxes& axes) {
    Eigen::MatrixXd steps(std::ssize(axes.featureAxes()), 2);
    for (Eigen::Index i = 0; i < steps.rows(); ++i)
        for (const int axis : {0, 1}) steps(i, axis) = axes.featureAxes()[i][axis];
    return steps;
}

} // namespace riffle
