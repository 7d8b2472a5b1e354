#include "core/data/table/written_values.h"

#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

namespace riffle {
namespace {

constexpr std::size_t kLongestValue = 80;

/// The text with look-alike and decorative characters made plain.
std::string asciiForm(std::string_view text) {
    std::string plain(text);
    if (std::ranges::all_of(text, [](char c) { return absl::ascii_isascii(c); })) return plain;
    absl::StrReplaceAll({{"−", "-"},      {"–", "-"},      {"－", "-"}, {"．", "."}, {"\u00a0", " "},
                         {"\u202f", " "}, {"\u2009", " "}, {"’", "'"},  {"€", "$"},  {"£", "$"},
                         {"¥", "$"},      {"年", "-"},     {"月", "-"}, {"日", " "}, {"０", "0"},
                         {"１", "1"},     {"２", "2"},     {"３", "3"}, {"４", "4"}, {"５", "5"},
                         {"６", "6"},     {"７", "7"},     {"８", "8"}, {"９", "9"}},
                        &plain);
    return plain;
}

bool take(std::string_view& text, std::string_view prefix) {
    if (!text.starts_with(prefix)) return false;
    text = trimmed(text.substr(prefix.size()));
    return true;
}

bool takeLast(std::string_view& text, std::string_view suffix) {
    if (!text.ends_with(suffix)) return false;
    text = trimmed(text.substr(0, text.size() - suffix.size()));
    return true;
}

/// Without its separators, if they set off groups of three (or, as in India, of two before the last).
std::optional<std::string> ungrouped(std::string_view whole, char mark) {
    const std::string separators{mark == '.' ? ',' : '.', ' ', '\''};
    const std::size_t first = whole.find_first_of(separators);
    if (first == std::string_view::npos) return std::string(whole);
    if (first == 0 || first > 3 || whole[0] == '0') return std::nullopt;
    std::string digits(whole.substr(0, first));
    for (std::size_t at = first; at < whole.size();) {
        const std::size_t next = std::min(whole.find(whole[first], at + 1), whole.size());
        const std::size_t length = next - at - 1;
        if (length != 3 && (length != 2 || next == whole.size() || whole[first] != ',')) return std::nullopt;
        digits += whole.substr(at + 1, length);
        at = next;
    }
    return digits;
}

/// Walks over lower-case text.
struct DateCursor {
    std::string_view rest;

    std::string_view takeWhile(bool (*test)(unsigned char)) {
        const std::string_view run =
            rest.substr(0, std::find_if_not(rest.begin(), rest.end(), test) - rest.begin());
        rest.remove_prefix(run.size());
        return run;
    }
    std::string_view digits() { return takeWhile(absl::ascii_isdigit); }
    std::string_view letters() { return takeWhile(absl::ascii_isalpha); }
    bool skip(std::string_view any) {
        const std::size_t length = std::min(rest.find_first_not_of(any), rest.size());
        rest.remove_prefix(length);
        return length > 0;
    }
};

/// The value of at most four digits; -1 for anything else.
int smallNumber(std::string_view digits) {
    return digits.empty() || digits.size() > 4 ? -1 : std::stoi(std::string(digits));
}

template <std::size_t Count>
int placeAmong(const std::array<std::string_view, Count>& names, std::string_view word) {
    for (std::size_t i = 0; i < Count; ++i)
        if (word.size() >= 3 && names[i].starts_with(word)) return static_cast<int>(i) + 1;
    return 0;
}

int monthNamed(std::string_view word) {
    return placeAmong<12>({"january", "february", "march", "april", "may", "june", "july", "august",
                           "september", "october", "november", "december"},
                          word);
}

bool isWeekday(std::string_view word) {
    return placeAmong<7>({"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"},
                         word) > 0;
}

std::optional<double> secondsAt(int year, int month, int day) {
    if (year < 0 || month < 1 || month > 12 || day < 1 || day > 31) return std::nullopt;
    const std::chrono::year_month_day date{std::chrono::year(year), std::chrono::month(month),
                                           std::chrono::day(day)};
    if (!date.ok()) return std::nullopt;
    return 86'400.0 * std::chrono::sys_days(date).time_since_epoch().count();
}

std::optional<double> takeTimeOfDay(DateCursor& cursor) {
    int hour = smallNumber(cursor.digits());
    if (!cursor.rest.starts_with(':')) return std::nullopt;
    cursor.skip(":");
    const std::string_view minutes = cursor.digits();
    std::optional<double> seconds = 0;
    if (cursor.skip(":")) {
        std::string text(cursor.digits());
        if (cursor.skip(".,:")) text += '.' + std::string(cursor.digits());
        seconds = parseNumber(text);
    }
    cursor.skip(" ");
    if (const bool afternoon = cursor.rest.starts_with("pm"); afternoon || cursor.rest.starts_with("am")) {
        cursor.letters();
        hour = hour < 1 || hour > 12 ? -1 : hour % 12 + (afternoon ? 12 : 0);
    }
    if (hour < 0 || hour > 24 || minutes.size() != 2 || smallNumber(minutes) > 59 || !seconds ||
        *seconds >= 61)
        return std::nullopt;
    const double pastTheHour = 60 * smallNumber(minutes) + *seconds;
    if (hour == 24 && pastTheHour > 0) return std::nullopt; // 24:00 ends the day
    return 3'600 * hour + pastTheHour;
}

/// Seconds ahead of UTC, if nothing else is left.
std::optional<double> zoneOffset(DateCursor cursor) {
    cursor.skip(" ");
    const std::string_view zone = cursor.letters();
    // Only the abbreviations that stand for one zone in practice.
    for (const auto& [name, hours] : {std::pair("est", -5),
                                      {"edt", -4},
                                      {"cdt", -5},
                                      {"mst", -7},
                                      {"mdt", -6},
                                      {"pst", -8},
                                      {"pdt", -7},
                                      {"cet", 1},
                                      {"cest", 2},
                                      {"eet", 2},
                                      {"eest", 3},
                                      {"jst", 9}})
        if (zone == name && cursor.rest.empty()) return 3'600 * hours;
    if (!zone.empty() && zone != "z" && zone != "utc" && zone != "gmt") return std::nullopt;
    if (cursor.rest.empty()) return 0;
    const int sign = cursor.rest.starts_with('-') ? -1 : 1;
    if (!cursor.skip("+-")) return std::nullopt;
    std::string digits(cursor.digits());
    if (cursor.skip(":")) digits += cursor.digits();
    const int clock = smallNumber(digits) * (digits.size() <= 2 ? 100 : 1);
    if (clock < 0 || clock > 1'500 || !cursor.rest.empty()) return std::nullopt;
    const int hours = clock / 100;
    return sign * (3'600 * hours + 60 * (clock % 100));
}

std::optional<double> takeDate(DateCursor& cursor, DateOrder order) {
    std::vector<std::string_view> numbers;
    int month = 0;
    std::string separators;
    if (DateCursor ahead = cursor; isWeekday(ahead.letters()) && ahead.skip(",. ")) cursor = ahead;
    while (!cursor.rest.empty() && numbers.size() + (month > 0 ? 1 : 0) < 3) {
        if (!numbers.empty() || month > 0) {
            separators += cursor.rest.front();
            cursor.skip("-/., ");
        }
        if (const std::string_view digits = cursor.digits(); !digits.empty()) {
            numbers.push_back(digits);
            for (const std::string_view ordinal : {"st", "nd", "rd", "th"})
                if (cursor.rest.starts_with(ordinal)) cursor.rest.remove_prefix(2);
        } else if (month > 0 || (month = monthNamed(cursor.letters())) == 0) {
            return std::nullopt;
        }
    }
    if (numbers.empty()) return std::nullopt;
    const auto yearOf = [](std::string_view digits) {
        const int year = smallNumber(digits);
        return digits.size() == 4 ? year : digits.size() == 2 ? year + (year < 69 ? 2'000 : 1'900) : -1;
    };
    const bool yearFirst = numbers[0].size() == 4;
    if (month > 0 && numbers.size() == 1)
        return yearFirst ? secondsAt(yearOf(numbers[0]), month, 1) : std::nullopt;
    if (month > 0)
        return secondsAt(yearOf(numbers[yearFirst ? 0 : 1]), month, smallNumber(numbers[yearFirst ? 1 : 0]));
    if (numbers.size() == 2 && yearFirst && separators == "-" && numbers[1].size() == 2)
        return secondsAt(yearOf(numbers[0]), smallNumber(numbers[1]), 1);

    // Three bare numbers are a date only with one separator; 1.2.10 is more likely a version.
    if (numbers.size() != 3 || separators[0] != separators[1] || separators[0] == ' ' || separators[0] == ',')
        return std::nullopt;
    if (yearFirst) return secondsAt(yearOf(numbers[0]), smallNumber(numbers[1]), smallNumber(numbers[2]));
    if (separators[0] != '/' && numbers[2].size() == 2 && numbers[0].size() + numbers[1].size() < 4)
        return std::nullopt;
    const bool dayFirst = order == DateOrder::DayFirst;
    return secondsAt(yearOf(numbers[2]), smallNumber(numbers[dayFirst ? 1 : 0]),
                     smallNumber(numbers[dayFirst ? 0 : 1]));
}

std::size_t leadingDigits(std::string_view text) {
    return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// 20230324t101500z, 20230324-10:15:00 and 20230324101500, with their separators put in.
void spellOutCompact(std::string& text) {
    if (leadingDigits(text) == 14) text.insert(8, "t");
    if (leadingDigits(text) != 8 || text.size() < 13) return;
    text[8] = 't';
    if (const std::size_t digits = leadingDigits(text.substr(9)); digits == 4 || digits == 6)
        for (std::size_t at = 9 + digits - 2; at > 9; at -= 2) text.insert(at, ":");
    text.insert(6, "-").insert(4, "-");
}

/// C's asctime and Twitter put the year last, and syslog has none.
void putYearBeforeTime(std::string& text) {
    const std::size_t colon = text.find(':');
    const std::size_t time = text.rfind(' ', colon);
    if (colon == std::string::npos || time == std::string::npos || !absl::ascii_isalpha(text[0])) return;
    const auto date = splitTags(std::string_view(text).substr(0, time), TagStyle::Spaces);
    if (date.size() < 2 || date.size() > 3 || monthNamed(date[date.size() - 2]) == 0 ||
        date.back().size() > 2)
        return;
    const std::size_t last = text.rfind(' ');
    const bool hasYear = last > colon && text.size() - last == 5 && leadingDigits(text.substr(last + 1)) == 4;
    const std::string year = hasYear ? text.substr(last) : ' ' + std::to_string(kYearOfYearlessDates);
    text = text.substr(0, hasYear ? last : text.size()).insert(time, year);
}

} // namespace

std::optional<double> parseWrittenNumber(std::string_view text, DecimalMark mark) {
    if (mark == DecimalMark::Point)
        if (const auto plain = parseNumber(text)) return plain;
    if (text.size() > kLongestValue) return std::nullopt;
    const std::string ascii = asciiForm(text);
    std::string_view rest = trimmed(ascii);
    bool negative = rest.starts_with('(') && takeLast(rest, ")") && take(rest, "(");
    take(rest, "$");
    negative = negative || take(rest, "-") || takeLast(rest, "-");
    if (!take(rest, "$") && !takeLast(rest, "$")) takeLast(rest, "%");
    if (rest.empty() || rest.starts_with('-')) return std::nullopt;

    const char point = mark == DecimalMark::Point ? '.' : ',';
    const std::size_t wholeEnd = std::min(rest.find_first_of(std::string{point, 'e', 'E'}), rest.size());
    auto digits = ungrouped(rest.substr(0, wholeEnd), point);
    if (!digits) return std::nullopt;
    std::string tail(rest.substr(wholeEnd));
    if (tail.starts_with(point)) tail[0] = '.';
    const auto value = parseNumber(*digits + tail);
    return value && negative ? -*value : value;
}

std::optional<double> parseCoordinate(std::string_view text) {
    if (text.size() > kLongestValue) return std::nullopt;
    std::string plain = absl::AsciiStrToUpper(asciiForm(text));
    absl::StrReplaceAll({{"°", " "},
                         {"º", " "},
                         {"˚", " "},
                         {"′", " "},
                         {"″", " "},
                         {"”", " "},
                         {"'", " "},
                         {"\"", " "},
                         {":", " "},
                         {"DEG", " "},
                         {",", "."}},
                        &plain);
    std::string_view rest = trimmed(plain);
    double sign = 0;
    for (const auto& [letter, its] : {std::pair("N", 1), {"E", 1}, {"S", -1}, {"W", -1}})
        if (sign == 0 && (take(rest, letter) || takeLast(rest, letter))) sign = its;
    if (sign == 0) sign = take(rest, "-") ? -1 : 1;
    const auto parts = splitTags(rest, TagStyle::Spaces);
    if (parts.empty() || parts.size() > 3) return std::nullopt;
    double degrees = 0;
    for (std::size_t part = 0; part < parts.size(); ++part) {
        const double value = parseNumber(parts[part]).value_or(-1);
        if (value < 0 || value > (part == 0 ? 360 : 60) ||
            (part + 1 < parts.size() && value != std::floor(value)))
            return std::nullopt;
        degrees += value / std::pow(60, part);
    }
    return sign * degrees;
}

std::optional<DecimalMark> decimalMarkOf(const std::vector<std::string_view>& cells) {
    std::ptrdiff_t lead = 0;
    for (const std::string_view cell : cells)
        if (cell.find_first_of(".,") != std::string_view::npos)
            lead += int(parseWrittenNumber(cell, DecimalMark::Point).has_value()) -
                    int(parseWrittenNumber(cell, DecimalMark::Comma).has_value());
    if (lead == 0) return std::nullopt;
    return lead > 0 ? DecimalMark::Point : DecimalMark::Comma;
}

std::optional<double> parseWrittenDate(std::string_view text, DateOrder order) {
    if (text.size() < 6 || text.size() > kLongestValue) return std::nullopt;
    if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
    if (text.ends_with(')')) text = text.substr(0, text.rfind(" (")); // JavaScript's name of the zone
    std::string lower = absl::AsciiStrToLower(std::string(trimmed(asciiForm(text))));
    spellOutCompact(lower);
    putYearBeforeTime(lower);
    DateCursor cursor{lower};
    const auto date = takeDate(cursor, order);
    if (!date || cursor.rest.empty()) return date;
    if (!cursor.skip("t, at:_")) return std::nullopt;
    const auto time = takeTimeOfDay(cursor);
    const auto offset = zoneOffset(cursor);
    return time && offset ? std::optional(*date + *time - *offset) : std::nullopt;
}

bool isWrittenDate(std::string_view text) {
    return parseWrittenDate(text, DateOrder::DayFirst) || parseWrittenDate(text, DateOrder::MonthFirst);
}

std::optional<double> parseTimeOfDay(std::string_view text) {
    if (text.size() > kLongestValue) return std::nullopt;
    std::string lower = absl::AsciiStrToLower(std::string(text));
    if (std::count(lower.begin(), lower.end(), '.') == 2)
        std::replace(lower.begin(), lower.end(), '.', ':'); // 18.00.00
    DateCursor cursor{lower};
    const auto time = takeTimeOfDay(cursor);
    return cursor.rest.empty() ? time : std::nullopt;
}

std::optional<double> dateFromNumber(double number) {
    if (number >= 1.9e13 && number < 2.2e13)
        return parseWrittenDate(std::to_string(std::llround(number)), {});
    for (const double perSecond : {1.0, 1e3, 1e6, 1e9})
        if (number >= 1e8 * perSecond && number < 1e11 * perSecond) return number / perSecond;
    if (number >= 10'000 && number < 80'000) return std::round((number - 25'569) * 86'400);
    if (number != std::floor(number) || number < 1'000 || number >= 3e7) return std::nullopt;
    const auto whole = static_cast<int>(number);
    return whole < 3'000         ? secondsAt(whole, 1, 1)
           : whole >= 10'000'000 ? secondsAt(whole / 10'000, whole / 100 % 100, whole % 100)
                                 : std::nullopt;
}

} // namespace riffle
