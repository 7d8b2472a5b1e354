#include "column_typing.h"

#include "cell_values.h"
#include "phrases.h"
#include "role_guessing.h"
#include "tokens.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace riffle {
namespace {

/// Up to a thousand filled cells, spread over the whole column.
std::vector<std::string_view> filledSample(const Cells& cells) {
    std::vector<std::string_view> sample;
    const std::size_t stride = cells.size() / 1000 + 1;
    for (std::size_t row = 0; row < cells.size(); ++row) {
        if (isMissing(cells[row])) continue;
        sample.push_back(cells[row]);
        row += stride - 1;
    }
    return sample;
}

template <class Test>
double shareOf(const std::vector<std::string_view>& sample, Test test) {
    return sample.empty() ? 0 : std::count_if(sample.begin(), sample.end(), test) / double(sample.size());
}

/// "1,5", "1 200", "$3", "12%", "03/04/2020": a value, in a spelling that we do not read.
bool looksLikeValue(std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos &&
           cell.find_first_not_of("0123456789 .,:/'+-−%$€£\u00a0\u202f") == std::string_view::npos;
}

TagStyle guessTagStyle(const std::vector<std::string_view>& sample) {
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
bool isTagList(const std::vector<std::string_view>& sample, TagStyle style) {
    if (style == TagStyle::Angles) return true;
    const auto several = [&](std::string_view cell) { return splitTags(cell, style).size() > 1; };
    const auto shortPieces = [&](std::string_view cell) {
        const auto tags = splitTags(cell, style);
        return !cell.ends_with('.') && std::all_of(tags.begin(), tags.end(), [](std::string_view tag) {
            return std::count(tag.begin(), tag.end(), ' ') < 3;
        });
    };
    return shareOf(sample, several) >= 0.1 && shareOf(sample, shortPieces) >= 0.7;
}

template <class Parse>
Column parsedColumn(std::string name, Cells cells, Parse parse) {
    std::vector<double> numbers(cells.size());
    for (std::size_t row = 0; row < cells.size(); ++row) numbers[row] = parse(cells[row]).value_or(NAN);
    Column column = numberColumn(std::move(name), std::move(numbers));
    column.cells = std::move(cells);
    return column;
}

} // namespace

void addTypedColumn(Table& table, std::string name, Cells cells) {
    const auto sample = filledSample(cells);
    for (const auto parse : {parseIsoTime, parseCompactDate}) {
        if (parse == parseCompactDate && !nameHasWord({.name = name}, {"date", "day"})) continue;
        if (shareOf(sample, [&](std::string_view c) { return parse(c).has_value(); }) <= 0.5) continue;
        table.columns.push_back(parsedColumn(std::move(name), std::move(cells), parse));
        table.columns.back().type = ColumnType::Time;
        return;
    }
    if (sample.empty() ||
        shareOf(sample, [](std::string_view c) { return parseNumber(c).has_value(); }) > 0.5) {
        table.columns.push_back(parsedColumn(std::move(name), std::move(cells), parseNumber));
        return;
    }

    Column column{.name = std::move(name), .tagStyle = guessTagStyle(sample)};
    // "1, 2" and "1,2,3" are lists; "1,5" is more likely a decimal comma.
    const auto oddValue = [](std::string_view cell) {
        return looksLikeValue(cell) && cell.find(", ") == std::string_view::npos &&
               std::count(cell.begin(), cell.end(), ',') < 2;
    };
    if (shareOf(sample, oddValue) > 0.9) {
        const auto odd = std::find_if(sample.begin(), sample.end(),
                                      [](std::string_view cell) { return !parseNumber(cell); });
        table.warnings.push_back(fmt::format("{}: column {} is read as text, because {} is neither a plain "
                                             "number (1234.5) nor an ISO date (2018-01-31).",
                                             table.source, inQuotes(column.name), inQuotes(*odd)));
    } else if (isTagList(sample, column.tagStyle)) {
        column.type = ColumnType::Tags;
    }
    for (std::size_t row = 0; row < cells.size(); ++row) column.missing += isMissing(cells[row]) ? 1 : 0;
    column.cells = std::move(cells);
    table.columns.push_back(std::move(column));
}

double meanWords(const Cells& cells) {
    const auto sample = filledSample(cells);
    double words = 0;
    for (const std::string_view cell : sample) words += splitTags(cell, TagStyle::Spaces).size();
    return sample.empty() ? 0 : words / sample.size();
}

} // namespace riffle
