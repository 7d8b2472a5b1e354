#include "core/data/table/cell_values.h"

#include <absl/strings/charconv.h>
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
    constexpr std::array words{"",     "na", "n/a", "#n/a", "nan", "-nan", "null",
                               "none", "?",  "-",   "--",   ".",   "\\n"};
    return cell.size() <= 4 && std::ranges::any_of(words, [&](const char* word) {
               return absl::EqualsIgnoreCase({cell.data(), cell.size()}, word);
           });
}

// Up to 15 digits and their power of ten are both exact as doubles, so one division rounds correctly.
double shortDecimal(std::string_view text) {
    static constexpr std::array powers{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                       1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
    if (text.empty()) return NAN;
    // Without a branch, as signs come at random.
    const int negative = static_cast<int>(text[0] == '-');
    text.remove_prefix(negative);
    if (text.size() > powers.size()) return NAN;
    std::int64_t digits = 0;
    std::size_t point = text.size();
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] >= '0' && text[at] <= '9')
            digits = 10 * digits + (text[at] - '0');
        else if (text[at] == '.' && point == text.size())
            point = at;
        else
            return NAN;
    }
    if (point == 0) return NAN;
    return double(digits) / powers[point == text.size() ? 0 : text.size() - point - 1] * (1 - 2 * negative);
}

std::optional<double> parseNumber(std::string_view text) {
    if (const double quick = shortDecimal(text); !std::isnan(quick)) return quick;
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    if (text.find_first_of("xX") != std::string_view::npos) return std::nullopt; // Abseil would read 0x1A
    double value = 0;
    const char* end = text.data() + text.size();
    const auto result = absl::from_chars(text.data(), end, value); // libc++ has none for doubles
    if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::optional<std::uint32_t> parseIndex(std::string_view text) {
    std::uint32_t index = 0;
    const auto result = std::from_chars(text.data(), text.data() + text.size(), index);
    return result.ec == std::errc() && result.ptr == text.data() + text.size() ? std::optional(index)
                                                                               : std::nullopt;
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
