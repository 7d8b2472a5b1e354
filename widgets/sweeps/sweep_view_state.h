#pragma once

#include "core/replay/sweep/sweep_results.h"

#include <QString>

namespace riffle {

/// What the charts of a sweep paint.
struct SweepViewState {
    /// Null before the first sweep.
    std::shared_ptr<const SweepResults> results;
    Measure quality = Measure::MeanRatio;
    Measure cost = Measure::Calls;
    /// It also says which slice of two settings the curves show, and which algorithm the heat map.
    SweepPick current;

    /// The measure's title, with what the question calls its value.
    QString nameOf(Measure measure) const;
    /// The algorithm, the settings and the figures, or why there are none; a line each.
    QStringList describe(SweepPick pick) const;
};

} // namespace riffle
