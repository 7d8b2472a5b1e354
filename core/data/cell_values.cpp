#include "cell_values.h"

#include <absl/strings/match.h>
#include <absl/time/time.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace riffle {

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\u00a0";
    if (!text.empty() && text.front() > ' ' && text.back() > ' ' &&
        ((text.front() | text.back()) & 0x80) == 0)
        return text;
    const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\n'; };
    while (!text.empty() && (blank(text.front()) || text.starts_with(noBreakSpace)))
        text.remove_prefix(blank(text.front()) ? 1 : noBreakSpace.size());
    while (!text.empty() && (blank(text.back()) || text.ends_with(noBreakSpace)))
        text.remove_suffix(blank(text.back()) ? 1 : noBreakSpace.size());
    return text;
}

bool isMissing(std::string_view cell) {
    constexpr std::array words{"", "na", "n/a", "#n/a", "nan", "-nan", "null", "none", "?", "-", "--", "."};
    return cell.size() <= 4 && std::any_of(words.begin(), words.end(), [&](const char* word) {
               return absl::EqualsIgnoreCase({cell.data(), cell.size()}, word);
           });
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::string formatDate(double seconds, bool withTimeOfDay) {
    constexpr std::array months{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const absl::Time time = absl::UnixEpoch() + absl::Seconds(seconds);
    const absl::CivilDay day = absl::ToCivilDay(time, absl::UTCTimeZone());
    const std::string format =
        std::to_string(day.day()) + ' ' + months[day.month() - 1] + (withTimeOfDay ? " %Y, %H:%M" : " %Y");
    return absl::FormatTime(format, time, absl::UTCTimeZone());
}

} // namespace riffle
