#pragma once

#include "core/data/table/table.h"

// Numbers and dates as people write them. Nothing here depends on the machine's locale or time zone.
namespace riffle {

/// Also takes thousands separators, a currency or per cent sign, a typographic or trailing minus, a negative
/// in brackets, and full-width digits.
std::optional<double> parseWrittenNumber(std::string_view text, DecimalMark mark);

/// Degrees north or east: 10.5N, S 10° 30.5′, 40°15'00"W.
std::optional<double> parseCoordinate(std::string_view text);

/// Which decimal mark the cells show: the one that alone can read more of them. None if they show neither.
std::optional<DecimalMark> decimalMarkOf(const std::vector<std::string_view>& cells);

/// A leap year, so that every day of syslog's "Feb 29 10:00:00" is in it.
inline constexpr int kYearOfYearlessDates = 2'000;

/// Seconds since 1970, in UTC unless the text has an offset. Takes ISO forms, numbers with the year first or
/// last, and English month names, each with an optional time. `order` decides only 03/04/2020 and its like.
std::optional<double> parseWrittenDate(std::string_view text, DateOrder order);
/// In either order.
bool isWrittenDate(std::string_view text);

/// "18:00", "6:00:05.5 PM", as seconds since midnight.
std::optional<double> parseTimeOfDay(std::string_view text);

/// A number that is known to be a date: 20030219, a bare year, Unix time down to nanoseconds, or a
/// spreadsheet's count of days.
std::optional<double> dateFromNumber(double number);

} // namespace riffle
