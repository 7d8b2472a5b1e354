#pragma once

#include "core/data/ids.h"

#include <limits>
#include <string>
#include <string_view>

namespace riffle {

/// What ages items: later arrivals, or the data's time column.
enum class Clock { Items, Time };

/// A reading of an experiment's clock: the step under Clock::Items, else a value of the time column.
using Moment = double;
inline constexpr Moment kNever = std::numeric_limits<Moment>::infinity();

inline constexpr double kSecondsInYear = 365.25 * 86'400;

/// A place in a replay: a step, and how long the data's own clock has run on since that step's arrival.
struct Position {
    Position(Step atStep = 0, double afterWait = 0) : step(atStep), wait(afterWait) {}
    bool operator==(const Position&) const = default;

    Step step;
    /// The wait, in the time column's unit.
    double wait;
};

/// A length in items or in seconds.
struct Duration {
    double amount = 0;
    Clock clock = Clock::Items;

    bool operator==(const Duration&) const = default;
};

/// "1000" counts items; "30s", "5m", "12h", "7d", "2w" and "1y" are times. Throws UsageError.
Duration parseDuration(std::string_view text);
/// "350 items", "7 days".
std::string formatDuration(Duration duration);

/// Gives a difference of two moments its unit.
struct Timescale {
    Clock clock = Clock::Items;
    double secondsPerUnit = 1;

    std::string format(double length) const;
    /// The day, the hour or whatever else format() counts that length in.
    double unitOf(double length) const;
};

} // namespace riffle
