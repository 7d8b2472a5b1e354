#pragma once

#include "curves.h"
#include "plan.h"

// One yardstick for all algorithms with the same question.
namespace riffle {

/// A summary is worth its sampled value at the masks that its items have then. Centres and a ball are worth
/// the radius that they truly need to cover the active points, and a witness its length. Fills in all of a
/// curve point that follows from the answer.
CurvePoint score(const Plan& plan, Question question, const Answer& answer, Position position);

/// The items with their chances to count then.
std::vector<UncertainItem> uncertainAt(const Plan& plan, std::span<const ItemId> items, Position position);

/// A summary's true expectation. A set chosen on the samples looks a little better on them than this.
double expectedAt(const Plan& plan, std::span<const ItemId> items, Position position);

} // namespace riffle
