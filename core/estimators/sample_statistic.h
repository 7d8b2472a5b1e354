#pragma once

#include "core/estimators/estimator.h"

// What the estimators share.
namespace riffle {

/// A statistic that is estimated from a sample, and is exact when the sample holds all there is.
class SampleStatistic : public Estimator {
public:
    std::optional<Reading> estimate(const Population& population, const Evidence& evidence) const override;

private:
    /// The sample has a pick, and is not known to be complete.
    virtual std::optional<Reading> fromSample(const Population& population,
                                              const Evidence& evidence) const = 0;
};

/// The sample's items, with repeats if it was drawn with replacement.
std::vector<ItemId> drawnItems(const Evidence& evidence);
bool holdsAll(const Evidence& evidence);

/// The interval is widened to hold the value, and left out unless it is finite.
Reading readingWithin(double value, Bracket truth);

/// Where the true mean of numbers from 0 to 1 lies, given the mean of so many drawn: Hoeffding's bound in its
/// relative-entropy form. It is four standard errors wide for large samples, and also holds for rare events.
Bracket meanBracket(double mean, std::size_t draws);
/// How many active items are of a kind that so many of the sample's picks are of.
Figure scaledUp(std::size_t hits, const Evidence& evidence);

std::string columnName(const Stream& stream, std::size_t column);

} // namespace riffle
