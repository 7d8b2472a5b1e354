#include "core/stream/moments.h"

#include "core/base/errors.h"
#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace riffle {
namespace {

struct TimeUnit {
    std::string_view name;
    double seconds;
    bool printed;
};

constexpr std::array kTimeUnits{
    TimeUnit{"years", kSecondsInYear, true}, TimeUnit{"weeks", 7 * 86'400, false},
    TimeUnit{"days", 86'400, true},          TimeUnit{"hours", 3'600, true},
    TimeUnit{"minutes", 60, true},           TimeUnit{"seconds", 1, true},
};

const TimeUnit& unitFor(double seconds) {
    const auto* unit = kTimeUnits.begin();
    while (unit->seconds > 1 && (!unit->printed || seconds < unit->seconds)) ++unit;
    return *unit;
}

} // namespace

Duration parseDuration(std::string_view text) {
    const std::size_t digitsEnd = text.find_last_of("0123456789.") + 1;
    const auto amount = parseNumber(trimmed(text.substr(0, digitsEnd)));
    const std::string_view unit = trimmed(text.substr(digitsEnd));
    if (amount && std::string_view("items").starts_with(unit)) return {*amount, Clock::Items};
    for (const TimeUnit& known : kTimeUnits)
        if (amount && known.name.starts_with(unit)) return {*amount * known.seconds, Clock::Time};
    throw UsageError("{} is not a length. Give a number of items (1000), or a time in s, m, h, d, "
                     "w or y (7d).",
                     inQuotes(text));
}

std::string formatDuration(Duration duration) {
    if (std::isinf(duration.amount)) return "for ever";
    std::string_view name = "items";
    double amount = duration.amount;
    if (duration.clock == Clock::Time) {
        const TimeUnit& unit = unitFor(amount);
        name = unit.name;
        amount /= unit.seconds;
    }
    const std::string number = rounded(amount);
    if (number == "1") name.remove_suffix(1);
    return fmt::format("{} {}", number, name);
}

double Timescale::unitOf(double length) const {
    return clock == Clock::Items ? 1 : unitFor(length * secondsPerUnit).seconds / secondsPerUnit;
}

std::string Timescale::format(double length) const {
    return formatDuration({length * secondsPerUnit, clock});
}

} // namespace riffle
