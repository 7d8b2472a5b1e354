#pragma once

#include "core/data/features/alike_columns.h"
#include "core/data/features/vocabulary.h"

#include <functional>

// One way for each kind of column to become coordinates. docs/browsing.md gives the formulas.
namespace riffle {

/// The rows that an encoder is fitted on.
struct FittedRows {
    const Table& table;
    std::span<const std::size_t> rows;
};

/// A stretch of a row's vector.
struct Encoder {
    /// Fills zeroed coordinates, and says whether the row has a value there. For one thread at a time.
    using Function = std::function<bool(const Table& table, std::size_t row, std::span<float> out)>;

    std::size_t width = 0;
    /// Gives each thread a function of its own, which must not outlive the encoder.
    std::function<Function()> start;
};

/// Standardised and clipped, after a logarithm if the column is skewed. A missing value counts as zero, or
/// else as no value.
Encoder numberEncoder(const FittedRows& fitted, std::size_t column, bool gapsAreZero);
/// One coordinate for each common value, and a few that the rare ones share; two different values lie 2
/// apart.
Encoder categoryEncoder(const FittedRows& fitted, std::size_t column);
/// A point of the globe, which counts as much as two numbers.
Encoder placeEncoder(const FittedRows& fitted, AlikeColumns::Place place);
Encoder vectorEncoder(const FittedRows& fitted, const AlikeColumns::Vector& vector);
/// Latent semantic analysis (Deerwester et al., 1990): tf-idf along so many leading singular directions, at
/// unit length. In a log, words that the fitted rows lack are hashed to further axes.
Encoder termEncoder(const FittedRows& fitted, const std::shared_ptr<const Vocabulary>& vocabulary,
                    std::size_t directions, const Progress& progress);

} // namespace riffle
