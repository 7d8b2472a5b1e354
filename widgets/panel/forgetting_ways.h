#pragma once

#include "core/data/dataset.h"
#include "core/experiment/plan.h"
#include "core/stream/forgetting.h"

#include <QString>

namespace riffle {

/// One way to give a forgetting model, set to forget about as fast as the plan does now.
struct ForgettingWay {
    QString text;
    Forgetting forgetting;
};

/// The ways that the plan's data allows, the usual one first. The plan's own way is among those of its model.
std::vector<ForgettingWay> waysToForget(Model model, const Plan& plan);
/// Whether the two differ in no more than a length or a rate.
bool isSameWay(const Forgetting& a, const Forgetting& b);

/// The length of a window, a half-life or a mean life; null for the other models.
Duration* lengthOf(Forgetting& forgetting);
/// From the first item to the last; 0 without a time column.
double secondsSpanned(const Dataset& data);

/// Expiry where a column of ends follows the time column; else, for data of some length, decay at a pace that
/// shows its drift; else none.
Forgetting suggestedForgetting(const Dataset& data);

} // namespace riffle
