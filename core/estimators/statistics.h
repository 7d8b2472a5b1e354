#pragma once

#include "core/estimators/estimator.h"

// The estimators. Blank and others is "The General Expiration Streaming Model", arXiv 2509.07587; Braverman
// and others is "Optimal Sampling from Sliding Windows". docs/estimates.md states each band.
namespace riffle {

using EstimatorPtr = std::shared_ptr<const Estimator>;

/// The sketch's own figure, of items or of their weight.
EstimatorPtr makeCount(const EstimatorConfig& config);
EstimatorPtr makeTotalWeight(const EstimatorConfig& config);

/// Blank and others, Theorem 5.5: Count-Min is over by at most a share of the active count. Heavy keys are
/// sought among those of a sample, since a key can turn heavy just by outliving the others.
EstimatorPtr makeFrequency(const EstimatorConfig& config);
EstimatorPtr makeHeavyHitters(const EstimatorConfig& config);

/// Braverman and others, section 6, after Alon, Matias and Szegedy, and Buriol and others. Moments and
/// triangles are unbiased; the error of entropy is additive.
EstimatorPtr makeMoment(const EstimatorConfig& config);
EstimatorPtr makeDistinct(const EstimatorConfig& config);
EstimatorPtr makeRepeats(const EstimatorConfig& config);
EstimatorPtr makeEntropy(const EstimatorConfig& config);
EstimatorPtr makeTriangles(const EstimatorConfig& config);

/// Blank and others, Theorems 6.3 to 6.7: a uniform sample of k items errs by about 1/sqrt(k).
EstimatorPtr makeQuantile(const EstimatorConfig& config);
EstimatorPtr makeRangeCount(const EstimatorConfig& config);
EstimatorPtr makeHalfspace(const EstimatorConfig& config);
EstimatorPtr makeLogistic(const EstimatorConfig& config);
EstimatorPtr makeDensity(const EstimatorConfig& config);

/// Blank and others, Theorems 6.10 and 6.11: k rows drawn by squared length, and rescaled, err by about
/// 1/sqrt(k) of the squared Frobenius norm.
EstimatorPtr makeCovariance(const EstimatorConfig& config);
EstimatorPtr makeLowRank(const EstimatorConfig& config);

} // namespace riffle
