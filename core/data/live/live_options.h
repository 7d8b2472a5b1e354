#pragma once

#include "core/data/ids.h"

#include <optional>

namespace riffle {

/// How to take in rows as they come.
struct LiveOptions {
    static constexpr Step kUsualWarmUp = 1'000;
    static constexpr Step kUsualHistory = 10'000;

    /// Rows to settle types, roles, scaling and projection on. Unset, slow input makes do with fewer.
    std::optional<Step> warmUp;
    /// How many items one can rewind, and how many the baseline looks back over.
    Step history = kUsualHistory;
    /// Input that does not come in lines is read to its end, rather than refused.
    bool orWhole = false;
    /// A malformed line ends the input, rather than being skipped.
    bool strict = false;

    bool operator==(const LiveOptions&) const = default;
};

} // namespace riffle
