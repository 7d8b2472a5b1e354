#include "core/data/readers/catalog.h"

#include "core/base/phrases.h"
#include "core/data/readers/sparse_rows.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace riffle {
namespace {

void readOneSetALine(TextLines& lines, const ReadOptions& /*options*/, TableBuilder& builder) {
    ColumnBuilder& column = builder.addColumn("items");
    column.declare(ColumnType::Tags, TagStyle::Spaces);
    std::size_t comments = 0;
    std::size_t blanks = 0;
    while (const auto line = lines.next()) {
        if (builder.rows() == 0 && (line->starts_with("# ") || line->starts_with("% "))) {
            ++comments;
        } else if (trimmed(*line).empty()) {
            ++blanks; // an empty set, unless the file ends here
        } else {
            builder.endRows(std::exchange(blanks, 0) + 1);
            column.padTo(builder.rows() - 1);
            column.append(trimmed(*line));
        }
    }
    if (comments > 0)
        builder.warn(fmt::format("passed over {} at the top.", counted(comments, "comment line")));
}

void readOneDocumentALine(TextLines& lines, const ReadOptions& /*options*/, TableBuilder& builder) {
    ColumnBuilder& column = builder.addColumn("text");
    column.declare(ColumnType::Text);
    while (const auto line = lines.next()) {
        if (trimmed(*line).empty()) continue;
        column.append(trimmed(*line));
        builder.endRows();
    }
}

/// NaN for "nan" and "inf", which are missing values.
std::optional<double> libsvmValue(std::string_view text) {
    if (const auto number = parseNumber(text)) return number;
    const std::string word = absl::AsciiStrToLower(
        std::string(text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0)));
    return word == "nan" || word == "inf" ? std::optional<double>(NAN) : std::nullopt;
}

bool isLibsvm(const TextHead& head) {
    const auto isPair = [](std::string_view token) {
        const std::size_t colon = token.find(':');
        return colon != std::string_view::npos &&
               (parseNumber(token.substr(0, colon)) || token.starts_with("qid:")) &&
               libsvmValue(token.substr(colon + 1));
    };
    const auto fits = [&](const std::vector<std::string_view>& line) {
        const auto end = std::find_if(line.begin() + 1, line.end(),
                                      [](std::string_view token) { return token.starts_with('#'); });
        return line[0].find_first_not_of("0123456789+-.,eE:") == std::string_view::npos &&
               std::all_of(line.begin() + 1, end, isPair);
    };
    return std::ranges::all_of(head.tokens, fits) &&
           std::ranges::any_of(head.tokens, [](const auto& line) { return line.size() > 1; });
}

void readLibsvm(TextLines& lines, const ReadOptions& /*options*/, TableBuilder& builder) {
    ColumnBuilder& labels = builder.addColumn("label");
    labels.suggest(Suggestion::Label);
    SparseRows rows;
    while (const auto line = lines.next()) {
        const auto tokens = splitTags(line->substr(0, line->find('#')), TagStyle::Spaces);
        if (tokens.empty()) continue;
        const bool labelled = tokens[0].find(':') == std::string_view::npos;
        const auto pairs = std::span(tokens).subspan(labelled ? 1 : 0);
        const auto wrong = std::ranges::find_if(pairs, [&](std::string_view token) {
            const std::size_t colon = token.find(':');
            const auto index = parseIndex(token.substr(0, colon));
            const auto value = colon == token.npos ? std::nullopt : libsvmValue(token.substr(colon + 1));
            return !token.starts_with("qid:") && !(index && value && rows.add(*index, *value));
        });
        if (wrong != pairs.end()) {
            rows.dropRow();
            builder.skipMalformed(lines.line(), fmt::format("{}, line {}", lines.name(), lines.line()),
                                  inQuotes(*wrong) +
                                      " is not index:value with an index of its own, as LIBSVM needs.");
            continue;
        }
        // "0,4" is two labels.
        if (labelled && tokens[0].find(',') != std::string_view::npos)
            labels.declare(ColumnType::Tags, TagStyle::Commas);
        labels.append(labelled ? tokens[0] : std::string_view());
        rows.endRow();
        builder.endRows();
    }
    rows.addTo(builder, [](std::uint32_t index) { return fmt::format("f{}", index); });
}

} // namespace

const ReaderEntry kTransactions{"transactions", "One set a line", nullptr, readOneSetALine};
const ReaderEntry kLines{"lines", "One document a line", nullptr, readOneDocumentALine};
const ReaderEntry kLibsvm{"libsvm", "LIBSVM", isLibsvm, readLibsvm};

} // namespace riffle
