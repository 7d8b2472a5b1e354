#pragma once

#include "core/base/progress.h"
#include "core/data/features/point_block.h"

#include <array>

namespace riffle {

/// t-SNE: van der Maaten and Hinton, "Visualizing Data using t-SNE", 2008. Lays distinct points out in the
/// plane so that neighbours stay neighbours. Exact, so each round takes time quadratic in the points. It
/// starts from their first two coordinates, which should be their principal components.
std::vector<std::array<float, 2>> tsne(std::span<const RowVector> points, const Progress& progress);

} // namespace riffle
