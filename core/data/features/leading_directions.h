#pragma once

#include "core/base/keyed_random.h"
#include "core/base/progress.h"

#include <Eigen/Eigenvalues>

namespace riffle {

inline void orthonormalise(Eigen::MatrixXd& basis) {
    for (Eigen::Index j = 0; j < basis.cols(); ++j) {
        const double before = basis.col(j).norm();
        for (Eigen::Index i = 0; i < j; ++i) basis.col(j) -= basis.col(i).dot(basis.col(j)) * basis.col(i);
        const double after = basis.col(j).norm();
        basis.col(j) *= after > 1e-10 * before ? 1 / after : 0;
    }
}

/// The leading right singular vectors of `rows`, by subspace iteration; zero where the rank runs out.
template <class Matrix>
Eigen::MatrixXd leadingDirections(const Matrix& rows, Eigen::Index count, const Progress& progress,
                                  int rounds = 20) {
    KeyedRandom random(0, Purpose::Layout);
    Eigen::MatrixXd basis(rows.cols(), count + 6);
    for (double& x : basis.reshaped()) x = random.normal();
    for (int round = 0; round < rounds; ++round) {
        progress.report(double(round) / rounds);
        basis = rows.transpose() * Eigen::MatrixXd(rows * basis);
        orthonormalise(basis);
    }
    const Eigen::MatrixXd scores = rows * basis;
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(Eigen::MatrixXd(scores.transpose() * scores));
    Eigen::MatrixXd directions =
        basis * Eigen::MatrixXd(solver.eigenvectors().rowwise().reverse().leftCols(count));
    for (Eigen::Index j = 0; j < count; ++j)
        if (directions.col(j).maxCoeff() < -directions.col(j).minCoeff()) directions.col(j) *= -1;
    return directions;
}

} // namespace riffle
