#pragma once

#include "core/base/errors.h"

#include <functional>
#include <stop_token>

namespace riffle {

/// Lets long work say how far it is, and be cancelled.
struct Progress {
    std::stop_token stop;
    std::function<void(double)> onShareDone;

    /// Throws Cancelled once a stop is requested.
    void report(double shareDone) const {
        if (stop.stop_requested()) throw Cancelled();
        if (onShareDone) onShareDone(shareDone);
    }

    /// The progress of a sub-task that takes this task from one share to another. Must not outlive this.
    Progress part(double from, double to) const {
        return {stop, [this, from, to](double share) { report(from + share * (to - from)); }};
    }
};

} // namespace riffle
