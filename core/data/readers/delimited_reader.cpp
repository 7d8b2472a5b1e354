#include "core/data/readers/catalog.h"

#include "core/base/phrases.h"
#include "core/data/readers/records.h"
#include "core/data/readers/text_format.h"
#include "core/data/table/cell_values.h"

#include <absl/strings/str_replace.h>
#include <csv.h>

#include <deque>

namespace riffle {
namespace {

/// Splits lines at the separator. A record with a quote in it goes through libcsv. Where that fails, or
/// swallows lines that are each a whole row, the quotes are tried as backslashed or stray ones.
class DelimitedRecords final : public Records {
public:
    DelimitedRecords(TextLines& lines, const ReadOptions& options, TableBuilder& builder)
        : m_lines(lines), m_options(options), m_builder(builder), m_separator(*options.separator) {
        csv_init(&m_parser, CSV_STRICT);
        // A table of one column has '\n' for its separator; libcsv needs one that never comes.
        csv_set_delim(&m_parser, m_separator == '\n' ? '\0' : m_separator);
        csv_set_blk_size(&m_parser, 1 << 20);
    }
    ~DelimitedRecords() override { csv_free(&m_parser); }
    DelimitedRecords(const DelimitedRecords&) = delete;
    DelimitedRecords& operator=(const DelimitedRecords&) = delete;

    bool next() override {
        const auto line = nextLine();
        if (!line) return false;
        m_firstLine = m_lines.line() - m_putBack.size();
        m_cells.clear();
        if (m_firstLine == 1 && line->size() == 5 && line->starts_with("sep=")) return next();
        if (m_separator == '|' && m_width == 0)
            m_hasBorders = line->starts_with("| ") && line->ends_with(" |");
        if (m_separator == '|' && isRuleLine(*line))
            m_cells.emplace_back();
        else if (m_hasBorders && line->size() > 2 && line->starts_with('|') && line->ends_with('|'))
            splitPlain(line->substr(1, line->size() - 2));
        else if (m_separator == ' ')
            splitAtSpaces(*line);
        else if (line->find('"') != std::string_view::npos && !isComment(*line))
            splitQuoted(std::string(*line));
        else
            splitPlain(*line);
        if (m_cells.size() > 1 && (m_width == 0 || m_cells.size() == m_lastWidth)) m_width = m_cells.size();
        m_lastWidth = m_cells.size();
        return true;
    }

    std::span<const std::string_view> cells() const override { return m_cells; }
    std::size_t line() const override { return m_firstLine; }
    bool omitsEmptyCells() const override { return false; }
    double shareRead() const override { return m_lines.shareRead(); }
    const std::vector<std::size_t>& strayQuoteLines() const { return m_strayQuoteLines; }

private:
    enum class Parsed { Whole, Open, TextAfterQuote };

    std::optional<std::string_view> nextLine() {
        if (m_putBack.empty()) return m_lines.next();
        m_current = std::move(m_putBack.front());
        m_putBack.pop_front();
        return m_current;
    }

    void splitPlain(std::string_view line) {
        for (std::size_t end = line.find(m_separator); end != std::string_view::npos;
             end = line.find(m_separator)) {
            m_cells.push_back(trimmed(line.substr(0, end)));
            line.remove_prefix(end + 1);
        }
        m_cells.push_back(trimmed(line));
    }

    void splitAtSpaces(std::string_view line) {
        if (line.starts_with("# ")) { // "# x y" may name the columns
            m_marked = '#' + std::string(trimmed(line.substr(1)));
            line = m_marked;
        }
        for (line = trimmed(line); !line.empty();) {
            const std::size_t closing = line.starts_with('"') ? line.find('"', 1) : std::string_view::npos;
            const std::size_t end = closing != std::string_view::npos
                                        ? closing + 1
                                        : std::min(line.find_first_of(" \t"), line.size());
            m_cells.push_back(closing != std::string_view::npos ? line.substr(1, closing - 1)
                                                                : line.substr(0, end));
            line = trimmed(line.substr(end));
        }
    }

    bool isWholeRow(std::string_view line) const {
        return std::size_t(std::ranges::count(line, m_separator)) + 1 == m_width;
    }

    void splitQuoted(const std::string& line) {
        Parsed parsed = begin(m_backslashes ? withDoubledQuotes(line) : line, CSV_STRICT);
        if (!m_backslashes && line.find("\\\"") != line.npos &&
            (parsed != Parsed::Whole || m_quoted.size() != m_width)) {
            m_backslashes = begin(withDoubledQuotes(line), CSV_STRICT) == Parsed::Whole &&
                            (m_width == 0 || m_quoted.size() == m_width);
            parsed = m_backslashes ? Parsed::Whole : begin(line, CSV_STRICT);
        }
        std::deque<std::string> more;
        std::size_t length = line.size();
        bool areRows = isWholeRow(line);
        for (std::optional<std::string_view> later;
             parsed == Parsed::Open && length <= m_options.limits.recordBytes && (later = nextLine());) {
            length += more.emplace_back(*later).size() + 1;
            areRows = areRows && (later->empty() || isWholeRow(*later));
            parsed = feedLine(m_backslashes ? withDoubledQuotes(more.back()) : more.back(), CSV_STRICT);
        }
        // Commas do occur in prose, so it takes more lines of them to rule out chance.
        const std::size_t enough = m_separator == '\t' ? 1 : m_width > 2 ? 3 : 10;
        const bool swallowedRows =
            areRows &&
            (parsed == Parsed::Whole ? more.size() >= enough && std::ranges::count(line, '"') == 1 &&
                                           std::ranges::count(more.back(), '"') == 1
                                     : parsed == Parsed::TextAfterQuote || !more.empty());
        if (parsed == Parsed::Whole && !swallowedRows)
            return m_cells.assign(m_quoted.begin(), m_quoted.end());

        const std::size_t cell = m_quoted.size() + 1;
        const std::size_t lastLine = m_firstLine + more.size();
        const bool isOneLine = more.empty();
        m_putBack.insert(m_putBack.begin(), more.begin(), more.end());
        // "said "stop" twice": quotes within a cell that were not doubled.
        const bool holdsBareQuotes = isOneLine && parsed == Parsed::TextAfterQuote &&
                                     begin(line, 0) == Parsed::Whole && m_quoted.size() == m_width;
        if (holdsBareQuotes || swallowedRows) {
            m_strayQuoteLines.push_back(m_firstLine);
            return holdsBareQuotes ? m_cells.assign(m_quoted.begin(), m_quoted.end())
                                   : splitPlain(m_current = line);
        }
        m_cells.assign(1, {});
        if (parsed == Parsed::TextAfterQuote)
            return m_builder.skipMalformed(
                m_firstLine, fmt::format("{}, line {}", m_lines.name(), lastLine),
                fmt::format(
                    "text follows the closing quote of cell {}. Inside quotes, write a quote twice (\"\").",
                    cell));
        const std::size_t longest = m_options.limits.recordBytes;
        m_builder.skipMalformed(
            m_firstLine, fmt::format("{}, line {}", m_lines.name(), m_firstLine),
            fmt::format("a quote opens here and {}. Close it, or check that the file is complete.",
                        length <= longest ? "never closes"
                                          : "runs past the limit of " + counted(longest, "byte")));
    }

    static std::string withDoubledQuotes(std::string_view line) {
        return absl::StrReplaceAll(std::string(line), {{"\\\"", "\"\""}, {"\\\\", "\\"}});
    }

    Parsed begin(std::string_view line, unsigned char options) {
        csv_set_opts(&m_parser, 0);
        csv_fini(&m_parser, nullptr, nullptr, nullptr);
        m_quoted.clear();
        m_complete = false;
        return feedLine(line, options);
    }

    std::size_t feed(std::string_view text, unsigned char options) {
        const auto onField = [](void* field, std::size_t size, void* self) {
            static_cast<DelimitedRecords*>(self)->m_quoted.emplace_back(
                trimmed({static_cast<const char*>(field), size}));
        };
        const auto onRecord = [](int, void* self) {
            static_cast<DelimitedRecords*>(self)->m_complete = true;
        };
        csv_set_opts(&m_parser, options);
        return csv_parse(&m_parser, text.data(), text.size(), onField, onRecord, this);
    }

    Parsed feedLine(std::string_view line, unsigned char options) {
        for (line.remove_prefix(feed(line, options)); !line.empty();
             line.remove_prefix(feed(line, options))) {
            if (csv_error(&m_parser) != CSV_EPARSE) throw std::bad_alloc();
            if (m_parser.quoted != 0) return Parsed::TextAfterQuote;
            // A quote inside an unquoted cell (5" pipe) has only one reading, so it is let through.
            line.remove_prefix(feed(line.substr(0, 1), 0));
        }
        feed("\n", options);
        return m_complete ? Parsed::Whole : Parsed::Open;
    }

    TextLines& m_lines;
    const ReadOptions& m_options;
    TableBuilder& m_builder;
    char m_separator;
    csv_parser m_parser{};
    std::vector<std::string_view> m_cells;
    std::vector<std::string> m_quoted;
    std::string m_marked;
    bool m_complete = false;
    std::size_t m_firstLine = 0;
    /// The width of the first record, or of the last two that agreed.
    std::size_t m_width = 0;
    std::size_t m_lastWidth = 0;
    bool m_backslashes = false;
    /// Bars stand at both ends of each line, as in Markdown.
    bool m_hasBorders = false;
    /// Lines that a stray quote had swallowed, and the one of them that is being read.
    std::deque<std::string> m_putBack;
    std::string m_current;
    std::vector<std::size_t> m_strayQuoteLines;
};

/// A separator of ' ' stands for any run of white space.
void readDelimited(TextLines& lines, const ReadOptions& options, TableBuilder& builder) {
    builder.table().separator = options.separator;
    DelimitedRecords records(lines, options, builder);
    readRecords(records, options, builder);
    if (const auto& stray = records.strayQuoteLines(); !stray.empty())
        builder.warn(
            fmt::format("line {} has a quote that does not enclose a cell, and is read as text ({} in all).",
                        stray.front(), counted(stray.size(), "line")));
}

} // namespace

const ReaderEntry kDelimited{"delimited", "Table (CSV, TSV)", nullptr, readDelimited};
const ReaderEntry kWhitespace{"whitespace", "Table with spaces", nullptr, readDelimited};

} // namespace riffle
