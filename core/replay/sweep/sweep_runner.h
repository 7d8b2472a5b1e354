#pragma once

#include "core/replay/sweep/sweep.h"
#include "core/replay/sweep/sweep_run.h"

namespace riffle {

/// Where a sweep's runs get their data. Called by one thread at a time.
using SweepData = std::function<DatasetPtr(const Experiment&, const Progress&)>;

struct SweepOrders {
    SweepData data;
    /// Called as each run ends, in no fixed order, by one thread at a time.
    std::function<void(SweepRun)> onRun;
    /// Zero is one for each core.
    std::size_t threads = 0;
    std::stop_token stop;
};

/// Makes every run of a checked sweep; the figures do not depend on the threads. Runs share a baseline where
/// their plans allow. Returns how many baselines were computed. Throws Cancelled.
std::size_t carryOutSweep(const Sweep& sweep, const SweepOrders& orders);

} // namespace riffle
