#include "core/data/table/conditions.h"

#include "core/base/errors.h"
#include "core/base/phrases.h"
#include "core/base/ranges.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"

#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <absl/strings/ascii.h>
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <functional>

namespace riffle {
namespace {

using Relation = Condition::Relation;

/// The longer of two that begin alike comes second.
constexpr std::array<std::pair<std::string_view, Relation>, 9> kRelations{{{"=", Relation::Is},
                                                                           {"==", Relation::Is},
                                                                           {"!=", Relation::IsNot},
                                                                           {"<", Relation::Less},
                                                                           {"<=", Relation::AtMost},
                                                                           {">", Relation::More},
                                                                           {">=", Relation::AtLeast},
                                                                           {" has ", Relation::Has},
                                                                           {" lacks ", Relation::Lacks}}};

/// Takes a text in double quotes, of which two in a row stand for one; or else all before `end`.
std::string takeName(std::string_view& text, std::size_t end) {
    if (!text.starts_with('"')) {
        const std::string_view name = text.substr(0, end);
        text.remove_prefix(name.size());
        return std::string(trimmed(name));
    }
    std::size_t close = text.find('"', 1);
    while (close != std::string_view::npos && text.substr(close).starts_with(R"("")"))
        close = text.find('"', close + 2);
    if (close == std::string_view::npos) throw UsageError("A quote is not closed in {}.", text);
    std::string name = absl::StrReplaceAll(std::string(text.substr(1, close - 1)), {{R"("")", R"(")"}});
    text.remove_prefix(close + 1);
    return name;
}

std::size_t firstRelationIn(std::string_view text) {
    std::size_t first = std::string_view::npos;
    for (const auto& [sign, relation] : kRelations) first = std::min(first, text.find(sign));
    return first;
}

/// As in "cash and color = green", which is seldom meant as one value.
bool joinsConditions(std::string_view value) {
    const std::string lower = absl::AsciiStrToLower(std::string(value));
    return std::ranges::any_of(std::array{" and ", " or ", " & ", "&&"}, [&](const char* word) {
        const std::size_t at = lower.find(word);
        return at != std::string::npos && firstRelationIn(value.substr(at)) != std::string_view::npos;
    });
}

std::string quotedIf(bool needed, const std::string& name) {
    const bool isPlain = !needed && !name.empty() && !name.starts_with('"') && trimmed(name) == name;
    return isPlain ? name : '"' + absl::StrReplaceAll(name, {{R"(")", R"("")"}}) + '"';
}

std::optional<ValueRange> dateRangeOf(std::string_view text) {
    using namespace std::chrono;
    std::array<int, 6> parts{0, 1, 1, 0, 0, 0};
    const std::vector<std::string> written = absl::StrSplit(std::string(text), absl::ByAnyChar("-T :"));
    if (written.size() > parts.size() || written[0].size() != 4) return std::nullopt;
    for (std::size_t i = 0; i < written.size(); ++i) {
        const auto number = parseIndex(written[i]);
        if (!number || (i > 0 && *number > (i == 3 ? 23U : 59U))) return std::nullopt;
        parts[i] = static_cast<int>(*number);
    }
    const year_month_day date = year(parts[0]) / parts[1] / parts[2];
    if (!date.ok()) return std::nullopt;
    const auto secondsOf = [](year_month_day start) {
        return 86'400.0 * sys_days(start).time_since_epoch().count();
    };
    const double low = secondsOf(date) + 3'600 * parts[3] + 60 * parts[4] + parts[5];
    const std::array ends{secondsOf(date + years(1)),
                          secondsOf(date + months(1)),
                          low + 86'400,
                          low + 3'600,
                          low + 60,
                          low + 1};
    return ValueRange{low, std::nextafter(ends[written.size() - 1], low)};
}

using RowPredicate = std::function<bool(std::size_t row)>;

RowPredicate numberTest(const Column& column, const Condition& condition) {
    auto ranges = mapped<ValueRange>(
        condition.values, [&](const std::string& value) { return parseValueRange(value, column.type); });
    return [&column, ranges, relation = condition.relation](std::size_t row) {
        const double value = column.numbers[row];
        return std::ranges::any_of(ranges, [&](ValueRange range) {
            return relation == Relation::Less      ? value < range.low
                   : relation == Relation::AtMost  ? value <= range.high
                   : relation == Relation::More    ? value > range.high
                   : relation == Relation::AtLeast ? value >= range.low
                                                   : range.contains(value);
        });
    };
}

RowPredicate testFor(const Table& table, const Condition& condition) {
    if (condition.relation == Relation::Has || condition.relation == Relation::Lacks) {
        const Column* column =
            condition.column.empty() ? nullptr : &table.columns[table.indexOf(condition.column)];
        return [&table, column, words = foldedWords(condition.values.front())](std::size_t row) {
            return rowHasWords(table, row, words, column);
        };
    }
    const Column& column = table.columns[table.indexOf(condition.column)];
    if (column.isNumeric()) return numberTest(column, condition);
    if (condition.relation != Relation::Is && condition.relation != Relation::IsNot)
        throw UsageError("Column {} holds text, which is neither less nor more. Use =, !=, has or lacks.",
                         inQuotes(column.name));
    return [&column, wanted = mapped<std::string>(condition.values, foldedCase)](std::size_t row) {
        const std::vector<std::string_view> values = valuesIn(column, row);
        return values.empty() ? contains(wanted, "")
                              : std::ranges::any_of(values, [&](std::string_view value) {
                                    return contains(wanted, foldedCase(value));
                                });
    };
}

} // namespace

Condition parseCondition(std::string_view text) {
    const std::string whole(trimmed(text));
    std::string_view rest = whole;
    const bool anyColumn = rest.starts_with("* ");
    Condition condition{takeName(rest, firstRelationIn(rest))};
    const std::size_t at = firstRelationIn(rest);
    std::string_view sign;
    for (const auto& [candidate, relation] : kRelations)
        if (at != std::string_view::npos && rest.substr(at).starts_with(candidate))
            std::tie(sign, condition.relation) = std::pair(candidate, relation);
    const bool ofWords = sign.starts_with(' ');
    if (sign.empty() || condition.column.empty() || !trimmed(rest.substr(0, at)).empty() ||
        trimmed(rest.substr(at + sign.size())).empty() || (anyColumn && !ofWords))
        throw UsageError("{} is no condition. Write a column, one of = != < <= > >= has lacks, and a value, "
                         "as in \"mag >= 7\".",
                         inQuotes(whole));
    if (anyColumn) condition.column.clear();
    for (rest.remove_prefix(at + sign.size());; rest.remove_prefix(1)) {
        rest = trimmed(rest);
        const bool isQuoted = rest.starts_with('"');
        condition.values.push_back(takeName(rest, ofWords ? std::string_view::npos : rest.find('|')));
        if (!isQuoted && joinsConditions(condition.values.back()))
            throw UsageError("{} is more than one condition. Give each as a filter of its own (--where "
                             "twice, or a list in Python); for either of two values, write a = x|y.",
                             inQuotes(whole));
        if ((rest = trimmed(rest)).empty()) return condition;
        if (ofWords || !rest.starts_with('|'))
            throw UsageError("{} goes on after a quoted value.", inQuotes(whole));
    }
}

std::string format(const Condition& condition) {
    const std::string_view sign = trimmed(
        std::ranges::find(kRelations, condition.relation, &std::pair<std::string_view, Relation>::second)
            ->first);
    const auto values = mapped<std::string>(condition.values, [](const std::string& value) {
        return quotedIf(value.find('|') != std::string_view::npos || joinsConditions(value), value);
    });
    const bool mistakable = firstRelationIn(' ' + condition.column + ' ') != std::string::npos ||
                            condition.column.find_first_of("*:") != std::string::npos;
    return fmt::format("{} {} {}", condition.column.empty() ? "*" : quotedIf(mistakable, condition.column),
                       sign, fmt::join(values, "|"));
}

std::vector<std::size_t> rowsMeeting(const Table& table, const Condition& condition) {
    const RowPredicate test = testFor(table, condition);
    const bool wanted = condition.relation != Relation::IsNot && condition.relation != Relation::Lacks;
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < table.rows; ++row)
        if (test(row) == wanted) rows.push_back(row);
    return rows;
}

ValueRange parseValueRange(std::string_view text, ColumnType type) {
    const auto one = [&](std::string_view part) {
        part = trimmed(part);
        if (const auto date = type == ColumnType::Time ? dateRangeOf(part) : std::nullopt) return *date;
        if (const auto number = type == ColumnType::Time ? std::nullopt : parseNumber(part))
            return ValueRange{*number, *number};
        throw UsageError("{} is not {}.", inQuotes(part),
                         type == ColumnType::Time ? "a date like 2014-07-17 or 2014-07-17 09:30"
                                                  : "a number");
    };
    const std::size_t dots = text.find("..");
    if (dots == std::string_view::npos) return one(text);
    const ValueRange range{one(text.substr(0, dots)).low, one(text.substr(dots + 2)).high};
    if (range.low > range.high) throw UsageError("{} ends before it starts.", inQuotes(text));
    return range;
}

std::string isoDate(double seconds, bool withTimeOfDay) {
    const double days = std::floor(seconds / 86'400);
    const std::chrono::year_month_day date(std::chrono::sys_days(std::chrono::days(static_cast<int>(days))));
    const auto time = static_cast<int>(seconds - 86'400 * days);
    const std::string day =
        fmt::format("{:04}-{:02}-{:02}", int(date.year()), unsigned(date.month()), unsigned(date.day()));
    return withTimeOfDay ? fmt::format("{} {:02}:{:02}:{:02}", day, time / 3'600, time / 60 % 60, time % 60)
                         : day;
}

std::vector<std::string> foldedWords(std::string_view text) {
    return mapped<std::string>(splitTags(text, TagStyle::Spaces), foldedCase);
}

bool rowHasWords(const Table& table, std::size_t row, std::span<const std::string> words,
                 const Column* column) {
    return std::ranges::all_of(words, [&](const std::string& word) {
        const bool numeral = word.find_first_not_of("0123456789.+-e") == std::string::npos;
        return std::ranges::any_of(
            column ? std::span(column, 1) : std::span(table.columns), [&](const Column& each) {
                // Spelling out a million numbers is slow, and no letter is in them.
                const bool plainNumber = each.type == ColumnType::Number && each.cells.size() == 0;
                return (numeral || !plainNumber || each.oddCells.contains(row)) &&
                       foldedCase(each.text(row)).find(word) != std::string::npos;
            });
    });
}

} // namespace riffle
