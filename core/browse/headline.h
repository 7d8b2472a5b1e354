#pragma once

#include "core/data/features/point_block.h"

#include <optional>
#include <string>
#include <vector>

namespace riffle {

struct Digest;

/// How well a summary's cards represent the rows, in figures and in words.
struct Headline {
    /// How much nearer a row lies to its card than to a random row, on the test items; and the mean of the
    /// same for as many random cards. None for unusual rows, which are not meant to represent.
    std::optional<double> nearer;
    std::optional<double> nearerByChance;
    std::size_t rowsWithoutCard = 0;
    /// Cards fit these rows no better than they fit a featureless cloud of the same spread.
    bool lacksGroups = false;

    /// "10 groups hold all 2,617 rows"
    std::string title;
    /// Empty if there is nothing to measure.
    std::string measure;
    /// What a reader must know so as not to be misled.
    std::vector<std::string> cautions;

    /// The measure and the cautions.
    std::string text() const;
};

Headline headlineOf(const Digest& digest);

/// Whether cards lie hardly nearer to these vectors than they do to those of a featureless cloud with the
/// same spread: a Gaussian one, or a uniform box. After the gap statistic of Tibshirani, Walther and Hastie,
/// 2001. False for too few points to tell.
bool lacksGroups(std::span<const RowVector> vectors);

} // namespace riffle
