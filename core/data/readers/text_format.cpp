#include "core/data/readers/text_format.h"

#include "core/base/errors.h"
#include "core/data/readers/records.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_typing.h"
#include "core/data/table/tokens.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include <algorithm>
#include <utility>

namespace riffle {
namespace {

using HeadLines = std::vector<std::string_view>;
using HeadTokens = std::vector<std::vector<std::string_view>>;

/// The usual number of cells in a record, and the share of records that have it.
struct Regularity {
    std::size_t width = 0;
    double share = 0;
    bool firstIsDivided = false;
};

Regularity regularityOf(const std::vector<std::size_t>& widths) {
    Regularity best;
    for (const std::size_t width : widths) {
        // Title lines come before the first record of the usual width, and do not count against it.
        const auto first = std::find(widths.begin(), widths.end(), width);
        const auto count = std::count(first, widths.end(), width);
        const auto titles = count >= 3 ? std::min(first - widths.begin(), count) : 0;
        const double share = double(count) / (std::ssize(widths) - titles);
        if (width > 1 && share > best.share) best = {width, share};
    }
    best.firstIsDivided = !widths.empty() && widths.front() > 1;
    return best;
}

Regularity regularityUnder(const HeadLines& lines, char separator) {
    std::vector<std::size_t> widths;
    bool quoted = false;
    for (const std::string_view line : lines) {
        if (!quoted) widths.push_back(1);
        bool atStart = !quoted;
        for (const char c : line) {
            if (c == '"' && (quoted || atStart)) {
                quoted = !quoted;
                atStart = true; // a doubled quote opens again
            } else if (!quoted) {
                widths.back() += c == separator ? 1 : 0;
                atStart = c == separator || (atStart && c == ' ');
            }
        }
    }
    return regularityOf(widths);
}

std::pair<char, Regularity> likeliestSeparator(const HeadLines& lines) {
    std::pair<char, Regularity> best{',', {}};
    // Commas come last and must do better, as they also stand inside cells and numbers.
    for (const char separator : {'\t', ';', '|', ','}) {
        const Regularity found = regularityUnder(lines, separator);
        const auto score = [](const Regularity& r) { return r.share + (r.firstIsDivided ? 0.15 : 0); };
        const bool wider =
            found.firstIsDivided && found.share == best.second.share && found.width > 2 * best.second.width;
        if (score(found) > score(best.second) || wider) best = {separator, found};
    }
    return best;
}

bool isProse(const HeadLines& lines, const HeadTokens& tokens) {
    std::size_t all = 0;
    std::size_t words = 0;
    std::size_t kept = 0;
    std::size_t sentences = 0;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        all += tokens[i].size();
        words += std::ranges::count_if(tokens[i], [](std::string_view token) {
            return token.size() > 1 && token.find_first_of("0123456789") == std::string_view::npos;
        });
        kept += contentWords(lines[i]).size();
        sentences += std::string_view(".!?").find(lines[i].back()) != std::string_view::npos ? 1 : 0;
    }
    return all >= 3 * lines.size() && 3 * words > 2 * all &&
           (12 * kept < 11 * words || 2 * sentences > lines.size());
}

/// Sets of one size would pass for a table, but their members are words, or whole numbers in rising order.
/// In a file named as transactions usually are, a member may also repeat.
bool isSpacedTable(const HeadTokens& lines, bool namedAsSets) {
    std::vector<std::size_t> widths;
    bool onlySets = true;
    bool anyValue = false;
    for (const auto& line : lines) {
        widths.push_back(0);
        bool quoted = false;
        double previous = -1;
        for (const std::string_view token : line) {
            widths.back() += quoted ? 0 : 1;
            quoted = (quoted || token.starts_with('"')) && !token.ends_with('"');
            const bool whole = token.find_first_not_of("0123456789") == std::string_view::npos;
            anyValue = anyValue || isValue(token);
            const double member = parseNumber(token).value_or(0);
            onlySets = onlySets && whole && (previous < member || (namedAsSets && previous == member));
            previous = member;
        }
    }
    const Regularity regularity = regularityOf(widths);
    return regularity.share >= 0.9 && anyValue && !onlySets;
}

} // namespace

bool isRuleLine(std::string_view line) {
    return line.find_first_not_of("-=+|: ") == line.npos &&
           (line.find("--") != line.npos || line.find("==") != line.npos);
}

TextFormat textFormatOf(const std::vector<std::string>& head, const std::string& name,
                        const ReadOptions& options) {
    TextHead start{.fileName = name};
    HeadLines& lines = start.lines;
    HeadTokens& tokens = start.tokens;
    for (const std::string_view line : head) {
        if (trimmed(line).empty() ||
            ((isComment(line) || isRuleLine(line) || line.starts_with("```")) && head.size() > 1) ||
            tokens.emplace_back(splitTags(line, TagStyle::Spaces)).empty()) {
            tokens.resize(lines.size());
            continue;
        }
        lines.push_back(line);
    }
    if (options.separator)
        return {*options.separator == ' ' ? &kWhitespace : &kDelimited, *options.separator};
    if (options.format)
        return {options.format, options.format == &kWhitespace ? ' ' : likeliestSeparator(lines).first};
    if (lines.empty()) return {};

    const std::string_view first = trimmed(lines[0]);
    const auto starts = [&](const char* prefix) {
        return absl::StartsWithIgnoreCase({first.data(), first.size()}, prefix);
    };
    if (starts("<?xml") || starts("<!doctype") || starts("<html") || starts("<table ") || starts("<table>"))
        throw DataError("{} is XML or HTML, which Riffle does not read. Save it as CSV, as with pandas' "
                        "read_xml or read_html.",
                        name);
    for (const ReaderEntry* reader : kReaders)
        if (reader->recognises && reader->recognises(start)) return {reader};
    if (first.size() == 5 && starts("sep=")) return {&kDelimited, first[4]};

    const auto [separator, regularity] = likeliestSeparator(lines);
    const bool namedTable = absl::StrContains(absl::AsciiStrToLower(name), ".csv") ||
                            absl::StrContains(absl::AsciiStrToLower(name), ".tsv");
    const bool prose = isProse(lines, tokens);
    // One word, then lines that are divided alike: a column of lists, unless those look like a table of their
    // own.
    const bool oneColumn =
        tokens[0].size() == 1 && !regularity.firstIsDivided &&
        (regularity.share < 0.8 || prose || std::ranges::none_of(lines, [](std::string_view line) {
             return line.find_first_of("0123456789") != std::string_view::npos;
         }));
    const bool spacedNumbers = separator == ',' && !namedTable && tokens.back().size() > 1 &&
                               lines.back().find(", ") == std::string_view::npos &&
                               std::ranges::all_of(tokens.back(), isValue);
    const bool divided = regularity.share >= 0.8
                             ? !(prose && separator == ',' && tokens[0].size() > 3 && first.ends_with('.'))
                             : regularity.firstIsDivided && (namedTable || !prose) &&
                                   (separator != '\t' || regularity.share > 0.5);
    if (divided && !oneColumn && !spacedNumbers) return {&kDelimited, separator};
    const bool isRagged =
        std::ranges::any_of(tokens, [&](const auto& line) { return line.size() != tokens[0].size(); });
    const bool quotesCells = std::ranges::all_of(
        lines.begin() + 1, lines.end(), [](std::string_view line) { return line.find('"') != line.npos; });
    if (isRagged && !quotesCells && hasFixedWidths(lines)) return {&kFixedWidth};
    const auto isUnspacedSentence = [](std::string_view line) {
        return isUnspacedScript(line) && wordCount(line) >= 4;
    };
    if (2 * std::ranges::count_if(lines, isUnspacedSentence) > std::ssize(lines) &&
        !(namedTable && wordCount(first) < 4) && std::ranges::none_of(tokens.back(), isValue))
        return {&kLines};
    if (isSpacedTable(tokens, name.ends_with(".dat")) && !prose) return {&kWhitespace, ' '};
    const bool singleTokens = std::ranges::all_of(tokens, [](const auto& line) { return line.size() == 1; });
    if (singleTokens ? !name.ends_with(".dat") : oneColumn && namedTable && !isValue(first))
        return {&kDelimited, '\n'};
    return {prose ? &kLines : &kTransactions};
}

} // namespace riffle
