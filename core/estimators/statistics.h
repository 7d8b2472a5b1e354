#pragma once

#include "estimator.h"

// The estimators. Blank and others is "The General Expiration Streaming Model", arXiv 2509.07587; Braverman
// and others is "Optimal Sampling from Sliding Windows". docs/estimates.md states each band.
namespace riffle {

using EstimatorPtr = std::shared_ptr<const Estimator>;

/// The sketch's own figure, of items or of their weight.
EstimatorPtr makeCount(const Inquiry& inquiry);
EstimatorPtr makeTotalWeight(const Inquiry& inquiry);

/// Blank and others, Theorem 5.5: Count-Min is over by at most a share of the active count. Heavy keys are
/// sought among those of a sample, since a key can turn heavy just by outliving the others.
EstimatorPtr makeFrequency(const Inquiry& inquiry);
EstimatorPtr makeHeavyHitters(const Inquiry& inquiry);

/// Braverman and others, section 6, after Alon, Matias and Szegedy, and Buriol and others. Moments and
/// triangles are unbiased; the error of entropy is additive.
EstimatorPtr makeMoment(const Inquiry& inquiry);
EstimatorPtr makeEntropy(const Inquiry& inquiry);
EstimatorPtr makeTriangles(const Inquiry& inquiry);

/// Blank and others, Theorems 6.3 to 6.7: a uniform sample of k items errs by about 1/sqrt(k).
EstimatorPtr makeQuantile(const Inquiry& inquiry);
EstimatorPtr makeRangeCount(const Inquiry& inquiry);
EstimatorPtr makeHalfspace(const Inquiry& inquiry);
EstimatorPtr makeLogistic(const Inquiry& inquiry);
EstimatorPtr makeDensity(const Inquiry& inquiry);

/// Blank and others, Theorems 6.10 and 6.11: k rows drawn by squared length, and rescaled, err by about
/// 1/sqrt(k) of the squared Frobenius norm.
EstimatorPtr makeCovariance(const Inquiry& inquiry);
EstimatorPtr makeLowRank(const Inquiry& inquiry);

} // namespace riffle
