#pragma once

#include "core/browse/digest.h"
#include "tests/support/fixtures.h"

namespace riffle::testing {

/// With that objective's own algorithm, and no baseline.
Experiment rowsExperiment(std::size_t k, Forgetting forgetting = {},
                          const ObjectiveEntry* objective = &kExemplar);
/// Of the first entrant, at the stream's end.
Digest finalDigest(const PlanPtr& plan);

/// Columns x, y, class. Row i is drawn with deviation 1 around centre `blobOf(i)`; centres lie 20 apart.
std::string blobsCsv(std::size_t rows, const std::function<std::size_t(std::size_t)>& blobOf,
                     std::uint64_t seed = 1);

/// The share of the rows that have their group's commonest value in the column. A row without a card is
/// wrong.
double purityOf(const Digest& digest, std::size_t column);

} // namespace riffle::testing
