#pragma once

#include "moments.h"
#include "phrases.h"
#include "set_traces.h"
#include "trace_quota.h"

#include <fmt/format.h>

// What the traces of samplers, counters and geometry have in common.
namespace riffle {

/// Of many like decisions, such as one in each copy.
inline constexpr std::size_t kMostToldAlike = 6;

/// "ends in 7 days", "never ends"
inline std::string endsIn(Moment end, Moment now, const Timescale& timescale) {
    return end == kNever ? "never ends" : "ends in " + timescale.format(end - now);
}

} // namespace riffle
