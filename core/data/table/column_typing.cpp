#include "core/data/table/column_typing.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_names.h"
#include "core/data/table/date_columns.h"
#include "core/data/table/tokens.h"
#include "core/data/table/written_values.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace riffle {
namespace {

using CellSample = std::vector<std::string_view>;

template <class Test>
double shareOf(const CellSample& sample, Test test) {
    return sample.empty() ? 0 : std::ranges::count_if(sample, [&](std::string_view cell) {
                                    return bool(test(cell));
                                }) / double(sample.size());
}

TagStyle guessTagStyle(const CellSample& sample) {
    if (shareOf(sample, [](std::string_view c) { return c.starts_with('<') && c.ends_with('>'); }) > 0.8)
        return TagStyle::Angles;
    const auto holds = [&](char mark) {
        return shareOf(sample, [&](std::string_view c) { return c.find(mark) != std::string_view::npos; });
    };
    // Names in a list with semicolons or bars often hold commas themselves.
    if (holds(';') > holds(',') / 4) return TagStyle::Semicolons;
    if (holds('|') > holds(',') / 4) return TagStyle::Bars;
    return holds(',') > 0 ? TagStyle::Commas : TagStyle::Whole;
}

/// Prose has commas too, but its pieces are long and it ends in a full stop.
bool isTagList(const CellSample& sample, TagStyle style) {
    if (style == TagStyle::Angles) return true;
    const auto several = [&](std::string_view cell) { return splitTags(cell, style).size() > 1; };
    const auto shortPieces = [&](std::string_view cell) {
        const auto tags = splitTags(cell, style);
        const auto brief = std::ranges::count_if(
            tags, [](std::string_view tag) { return std::count(tag.begin(), tag.end(), ' ') < 3; });
        return !cell.ends_with('.') &&
               (brief == std::ssize(tags) || (style != TagStyle::Commas && 2 * brief > std::ssize(tags)));
    };
    return shareOf(sample, several) >= 0.1 && shareOf(sample, shortPieces) >= 0.7;
}

/// False if the column is not one of numbers.
bool convertNumbers(Column& column, const CellSample& sample, bool declared,
                    std::optional<DecimalMark> fileMark, Table& table) {
    const auto shown = fileMark ? fileMark : decimalMarkOf(sample);
    const DecimalMark mark = shown.value_or(table.separator == ';' ? DecimalMark::Comma : DecimalMark::Point);
    const auto isNumber = [&](std::string_view cell) { return parseWrittenNumber(cell, mark).has_value(); };
    // "1,2" among "3,4,5" is a list.
    const auto isList = [&](std::string_view cell) {
        return !isNumber(cell) && std::count(cell.begin(), cell.end(), ',') > 1;
    };
    if (!declared && !sample.empty() &&
        (shareOf(sample, isNumber) <= 0.5 || shareOf(sample, isList) > 0.05 || nameHasWord(column, {"tags"})))
        return false;

    const auto doubtful = std::ranges::find_if(sample, [&](std::string_view cell) {
        return isNumber(cell) && cell.find(',') != std::string_view::npos;
    });
    if (!shown && doubtful != sample.end())
        table.warnings.emplace_back(fmt::format("{}: in column {}, {} could have a decimal comma or a "
                                                "thousands separator, and is read as {}. "
                                                "Choose with",
                                                table.source, inQuotes(column.name), inQuotes(*doubtful),
                                                *parseWrittenNumber(*doubtful, mark)),
                                    Remedy::DecimalMark);
    column.numbers.own().resize(column.cells.size());
    for (std::size_t row = 0; row < column.cells.size(); ++row)
        column.numbers.own()[row] = parseWrittenNumber(column.cells[row], mark).value_or(NAN);
    return true;
}

/// False unless the column's name, its degree signs or a declared type say that it holds coordinates, as 40W
/// could be watts.
bool convertCoordinates(Column& column, const CellSample& sample, bool declared) {
    const bool isNamed =
        declared || nameHasWord(column, {"lat", "latitude", "lon", "lng", "long", "longitude"});
    const auto needsThis = [&](std::string_view cell) {
        const bool showsIt = cell.find("°") != cell.npos &&
                             (cell.find_first_of("NSEW'") != cell.npos || cell.find("′") != cell.npos);
        const bool isPlain =
            parseWrittenNumber(cell, DecimalMark::Point) || parseWrittenNumber(cell, DecimalMark::Comma);
        return (isNamed || showsIt) && !isPlain && parseCoordinate(cell) &&
               !(declared && cell.find(':') != cell.npos);
    };
    if (std::ranges::none_of(sample, needsThis) || shareOf(sample, parseCoordinate) <= 0.5) return false;
    column.numbers.own().resize(column.cells.size());
    for (std::size_t row = 0; row < column.cells.size(); ++row)
        column.numbers.own()[row] = parseCoordinate(column.cells[row]).value_or(NAN);
    return true;
}

/// NA is Namibia or North America among two-letter codes, and None is one of a few categories.
std::vector<std::string> valueWordsOf(const CellSample& sample, TagStyle style) {
    std::vector<std::string> words;
    std::set<std::string_view> values;
    for (const std::string_view cell : sample)
        for (const std::string_view value : splitTags(cell, style)) values.insert(value);
    const auto isCode = [](std::string_view value) {
        return value.size() == 2 && absl::ascii_isupper(value[0]) && absl::ascii_isupper(value[1]);
    };
    if (!values.empty() && 10 * std::ranges::count_if(values, isCode) >= 9 * std::ssize(values) &&
        (values.size() > 2 || !values.contains("NO")))
        words.emplace_back("NA");
    const auto isBrief = [](std::string_view value) { return wordCount(value) <= 4; };
    if (style == TagStyle::Whole && values.size() <= 30 &&
        (values.size() <= 5 || 2 * values.size() <= sample.size()) && std::ranges::all_of(values, isBrief))
        words.insert(words.end(), {"None", "none", "NONE"});
    return words;
}

/// -999 and its like, far below all other values, usually stand for "no value". Only the user can say.
void warnOfPlaceholder(const Column& column, Table& table) {
    constexpr std::array placeholders{-99.0, -200.0, -999.0, -9'999.0, -99'999.0, -999.9};
    if (!contains(placeholders, column.min)) return;
    const auto isNear = [&](double value) { return value > column.min && value < column.min / 2; };
    const auto count = std::count(column.numbers.begin(), column.numbers.end(), column.min);
    const std::string mark = fmt::format("{}", column.min);
    if (count < 2 || std::ranges::any_of(column.numbers, isNear) ||
        std::ranges::count(table.warnings, mark, &Diagnostic::proposal) > 0)
        return;
    table.warnings.emplace_back(
        fmt::format("{}: column {} holds {} in {}, far below its other values. If that "
                    "means \"no value\", say so with",
                    table.source, inQuotes(column.name), column.min, counted(count, "row")),
        Remedy::MissingMark, mark);
}

/// Where semicolons separate, 1.234 may well be a thousand and more. Plain numbers have lost their text by
/// now, but those of that form lie between 1 and 1,000, and mostly use all three decimals.
void warnOfGroupingPoints(const Column& column, Table& table) {
    std::size_t fractions = 0;
    std::vector<double> full;
    for (const double value : column.numbers) {
        if (std::isnan(value)) continue;
        if (std::abs(value) >= 1'000) return;
        if (value == std::floor(value)) continue;
        const double thousandths = std::round(value * 1'000);
        if (std::abs(value) < 1 || thousandths / 1'000 != value) return;
        ++fractions;
        if (std::fmod(thousandths, 10) != 0) full.push_back(value);
    }
    if (2 * full.size() <= fractions) return;
    table.warnings.emplace_back(
        fmt::format("{}: in column {}, {} could have a decimal point or a thousands separator, "
                    "and is read with a decimal point. Choose with",
                    table.source, inQuotes(column.name), full.front()),
        Remedy::DecimalMark);
}

} // namespace

CellSample filledSample(const Cells& cells) {
    CellSample sample;
    const std::size_t stride = cells.size() / 1000 + 1;
    for (std::size_t row = 0; row < cells.size(); ++row) {
        if (isMissing(cells[row])) continue;
        sample.push_back(cells[row]);
        row += stride - 1;
    }
    return sample;
}

bool isValue(std::string_view cell) {
    return parseWrittenNumber(cell, DecimalMark::Point) || parseWrittenNumber(cell, DecimalMark::Comma) ||
           isWrittenDate(cell) || parseTimeOfDay(cell);
}

void giveType(Column& column, std::optional<ColumnType> declared, const ColumnConventions& conventions,
              Table& table) {
    const bool hasText = column.cells.size() > 0;
    const CellSample sample = filledSample(column.cells);
    const bool mayBeValues = declared != ColumnType::Text && declared != ColumnType::Tags;
    const bool datesDeclared = declared == ColumnType::Time;
    if (hasText && mayBeValues && declared != ColumnType::Number &&
        (datesDeclared || isMostlyDates(sample, column)))
        return convertDates(column, conventions.dateOrder, table);

    if (!hasText || (mayBeValues &&
                     (convertCoordinates(column, sample, declared.has_value()) ||
                      ((declared || !conventions.isStatedText) &&
                       convertNumbers(column, sample, declared.has_value(), conventions.decimal, table))))) {
        column.type = ColumnType::Number;
        column.measure();
        if (datesDeclared || (!declared && numbersAreDates(column, table)))
            return convertNumbersToDates(column, table);
        if (!hasText && !conventions.decimal && table.separator == ';') warnOfGroupingPoints(column, table);
        return warnOfPlaceholder(column, table);
    }

    if (column.tagStyle == TagStyle::Whole) column.tagStyle = guessTagStyle(sample);
    if (declared == ColumnType::Tags && column.tagStyle == TagStyle::Whole && meanWords(column.cells) > 1.5)
        column.tagStyle = TagStyle::Spaces;
    column.type = declared.value_or(isTagList(sample, column.tagStyle) ? ColumnType::Tags : ColumnType::Text);
    column.valueWords =
        valueWordsOf(sample, column.type == ColumnType::Tags ? column.tagStyle : TagStyle::Whole);
    for (std::size_t row = 0; row < column.cells.size(); ++row)
        column.missing += column.lacks(column.cells[row]) ? 1 : 0;
}

void joinDateAndTime(Table& table) {
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        Column& times = table.columns[i];
        if (times.isNumeric() || shareOf(filledSample(times.cells), [](std::string_view cell) {
                                     return parseTimeOfDay(cell).has_value();
                                 }) <= 0.5)
            continue;
        for (const std::size_t beside : {i - 1, i + 1})
            if (beside < table.columns.size() && times.suggestion != Suggestion::Ignore &&
                addTimesOfDay(table.columns[beside], times, table))
                times.suggestion = Suggestion::Ignore;
    }
}

double meanWords(const Cells& cells) {
    const CellSample sample = filledSample(cells);
    double words = 0;
    for (const std::string_view cell : sample) words += wordCount(cell);
    return sample.empty() ? 0 : words / sample.size();
}

} // namespace riffle
