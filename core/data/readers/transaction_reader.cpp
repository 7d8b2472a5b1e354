#include "reader.h"

#include "cell_values.h"
#include "tokens.h"

#include <absl/strings/match.h>
#include <fmt/format.h>

namespace riffle {
namespace {

std::vector<std::string_view> firstLines(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty() && lines.size() < 100)
        if (const auto line = takeLine(text); !trimmed(line).empty()) lines.push_back(line);
    return lines;
}

/// A measurement (3.7) or a LIBSVM pair (3:1) among the members means that the file holds no sets.
bool isMeasurement(std::string_view token) {
    if (const std::size_t colon = token.find(':'); colon != std::string_view::npos)
        return parseNumber(token.substr(0, colon)) && parseNumber(token.substr(colon + 1));
    return token.find('.') != std::string_view::npos && parseNumber(token);
}

/// A line of names, then lines of as many numbers.
bool isSpacedTable(const std::vector<std::string_view>& lines) {
    const auto numbersIn = [](const std::vector<std::string_view>& cells) {
        return std::count_if(cells.begin(), cells.end(),
                             [](std::string_view cell) { return parseNumber(cell).has_value(); });
    };
    const auto names = splitTags(lines.front(), TagStyle::Spaces);
    return lines.size() > 1 && numbersIn(names) == 0 &&
           std::all_of(lines.begin() + 1, lines.end(), [&](std::string_view line) {
               const auto cells = splitTags(line, TagStyle::Spaces);
               return cells.size() == names.size() && numbersIn(cells) > 0;
           });
}

void refuseMeasurements(const TextFile& file) {
    std::size_t tokens = 0;
    std::size_t measurements = 0;
    for (const std::string_view line : firstLines(file.text)) {
        const auto members = splitTags(line, TagStyle::Spaces);
        tokens += members.size();
        measurements += std::count_if(members.begin(), members.end(), isMeasurement);
    }
    if (3 * measurements > tokens || isSpacedTable(firstLines(file.text)))
        throw DataError(fmt::format("{} holds measurements separated by spaces, which would be mistaken for "
                                    "the members of sets. Save it as CSV.",
                                    file.name));
}

} // namespace

bool isTransactions(const TextFile& file) {
    if (absl::EndsWithIgnoreCase(file.name, ".csv") || absl::EndsWithIgnoreCase(file.name, ".tsv"))
        return false;
    const auto lines = firstLines(file.text);
    if (lines.empty()) return false;
    const auto anyLine = [&](auto test) { return std::any_of(lines.begin(), lines.end(), test); };
    if (anyLine([](std::string_view line) { return line.find_first_of(",;|\"") != std::string_view::npos; }))
        return false;
    // Most lines of a table have its first line's tabs; a ragged one among them is for that reader to report.
    const auto tabs = [](std::string_view line) { return std::count(line.begin(), line.end(), '\t'); };
    const auto likeFirst = std::count_if(lines.begin(), lines.end(),
                                         [&](std::string_view line) { return tabs(line) == tabs(lines[0]); });
    if (tabs(lines[0]) > 0 && 2 * likeFirst > std::ssize(lines)) return false;
    return absl::EndsWithIgnoreCase(file.name, ".dat") ||
           anyLine([](std::string_view line) { return splitTags(line, TagStyle::Spaces).size() > 1; });
}

Table readTransactions(const TextFile& file, const Progress& progress) {
    refuseMeasurements(file);
    Column column{.name = "items", .type = ColumnType::Tags, .tagStyle = TagStyle::Spaces};
    // A blank line inside the file is an empty set, so that a row's number is its line's.
    std::string_view rest = file.text.substr(0, file.text.find_last_not_of(" \t\n") + 1);
    while (!rest.empty()) {
        const std::string_view line = trimmed(takeLine(rest));
        column.cells.append(line);
        column.missing += line.empty() ? 1 : 0;
        if (column.cells.size() % 4096 == 0) progress.report(1 - double(rest.size()) / file.text.size());
    }
    Table table{.source = file.name, .rows = column.cells.size()};
    table.columns.push_back(std::move(column));
    return table;
}

} // namespace riffle
