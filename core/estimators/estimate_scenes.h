#pragma once

#include "core/estimators/estimator.h"

// Pieces of scenes that the estimators share.

namespace riffle {

/// Whether a picture of the truth is cheap enough to make for every frame.
bool canDrawTruth(const Population& population);
/// The note, with a word on the truth if that is left out.
std::string noteOn(const Population& population, const std::string& note);
Scene nothingToShow();

/// Three square maps on one scale: the estimate, the truth and their difference. Without a truth, just the
/// first.
std::vector<Panel> comparedMaps(std::size_t columns, const std::vector<double>& estimate,
                                const std::vector<double>& truth);
Gauges::Gauge shareGauge(std::string label, std::string reading, double share, Emphasis emphasis);

/// A gauge of the error, against what the figure allows.
Scene errorAgainstPromise(const Figure& figure, double truth);

/// Shades the active items of the class that stands against the others.
Marks classMarks(const Population& population);

} // namespace riffle
