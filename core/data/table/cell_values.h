#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// The value of one cell. Nothing here depends on the machine's locale or time zone.
namespace riffle {

std::string_view trimmed(std::string_view text);

/// Empty, or a usual word for "no value": NA, NaN, null, ? and the like.
bool isMissing(std::string_view cell);

/// The quick part of parseNumber, for text like -12.345. NaN for any other, though it may be a number.
double shortDecimal(std::string_view text);

/// A finite decimal number that fills the whole text.
std::optional<double> parseNumber(std::string_view text);

/// Digits alone, filling the whole text.
std::optional<std::uint32_t> parseIndex(std::string_view text);

/// "6 Feb 2018" or "6 Feb 2018, 00:41", in UTC.
std::string formatDate(double seconds, bool withTimeOfDay);

} // namespace riffle
