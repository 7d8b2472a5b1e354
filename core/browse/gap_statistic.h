#pragma once

#include "features/point_block.h"

namespace riffle {

/// Whether cards lie hardly nearer to these vectors than they do to those of a featureless cloud with the
/// same spread: a Gaussian one, or a uniform box. After the gap statistic of Tibshirani, Walther and Hastie,
/// 2001. False for too few points to tell.
bool lacksGroups(std::span<const RowVector> vectors);

} // namespace riffle
