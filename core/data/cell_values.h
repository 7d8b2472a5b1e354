#pragma once

#include <optional>
#include <string>
#include <string_view>

// The value of one cell. Nothing here depends on the machine's locale or time zone.
namespace riffle {

std::string_view trimmed(std::string_view text);

/// Empty, or a usual word for "no value": NA, NaN, null, ? and the like.
bool isMissing(std::string_view cell);

/// A finite decimal number that fills the whole text.
std::optional<double> parseNumber(std::string_view text);

/// An ISO 8601 date with an optional time and offset, as seconds since 1970. No offset means UTC.
std::optional<double> parseIsoTime(std::string_view text);
/// ISO's basic form, 20180131, which only its column's name can tell from a number.
std::optional<double> parseCompactDate(std::string_view text);

/// "6 Feb 2018" or "6 Feb 2018, 00:41", in UTC.
std::string formatDate(double seconds, bool withTimeOfDay);

} // namespace riffle
