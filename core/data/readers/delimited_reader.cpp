#include "core/data/readers/catalog.h"

#include "core/base/phrases.h"
#include "core/data/readers/records.h"
#include "core/data/table/cell_values.h"

#include <csv.h>

namespace riffle {
namespace {

/// Splits lines at the separator. A record with a quote in it goes through libcsv.
class DelimitedRecords final : public Records {
public:
    DelimitedRecords(TextLines& lines, char separator, std::size_t longest)
        : m_lines(lines), m_separator(separator), m_longest(longest) {
        csv_init(&m_parser, CSV_STRICT);
        // A table of one column has '\n' for its separator; libcsv needs one that never comes.
        csv_set_delim(&m_parser, separator == '\n' ? '\0' : separator);
        csv_set_blk_size(&m_parser, 1 << 20);
    }
    ~DelimitedRecords() override { csv_free(&m_parser); }
    DelimitedRecords(const DelimitedRecords&) = delete;
    DelimitedRecords& operator=(const DelimitedRecords&) = delete;

    bool next() override {
        const auto line = m_lines.next();
        if (!line) return false;
        m_firstLine = m_lines.line();
        m_cells.clear();
        if (m_firstLine == 1 && line->size() == 5 && line->starts_with("sep=")) return next();
        if (m_separator == ' ')
            splitAtSpaces(*line);
        else if (line->find('"') != std::string_view::npos && !isComment(*line))
            splitQuoted(*line);
        else
            splitPlain(*line);
        return true;
    }

    std::span<const std::string_view> cells() const override { return m_cells; }
    std::size_t line() const override { return m_firstLine; }
    bool omitsEmptyCells() const override { return false; }
    double shareRead() const override { return m_lines.shareRead(); }

private:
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

    void splitQuoted(std::string_view line) {
        m_quoted.clear();
        m_complete = false;
        for (std::size_t length = 0;;) {
            feedLine(line);
            feedLine("\n");
            if (m_complete) break;
            length += line.size() + 1;
            const auto more = length <= m_longest ? m_lines.next() : std::nullopt;
            if (!more)
                throw DataError(
                    "{}, line {}: a quote opens here and {}. Close it, or check that the file is complete.",
                    m_lines.name(), m_firstLine,
                    length <= m_longest ? "never closes"
                                        : "runs past the limit of " + counted(m_longest, "byte"));
            line = *more;
        }
        m_cells.assign(m_quoted.begin(), m_quoted.end());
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

    void feedLine(std::string_view line) {
        for (line.remove_prefix(feed(line, CSV_STRICT)); !line.empty();
             line.remove_prefix(feed(line, CSV_STRICT))) {
            if (csv_error(&m_parser) != CSV_EPARSE) throw std::bad_alloc();
            if (m_parser.quoted != 0)
                throw DataError("{}, line {}: text follows the closing quote of cell {}. Inside "
                                "quotes, write a quote twice (\"\").",
                                m_lines.name(), m_lines.line(), m_quoted.size() + 1);
            // A quote inside an unquoted cell (5" pipe) has only one reading, so it is let through.
            line.remove_prefix(feed(line.substr(0, 1), 0));
        }
    }

    TextLines& m_lines;
    char m_separator;
    std::size_t m_longest;
    csv_parser m_parser{};
    std::vector<std::string_view> m_cells;
    std::vector<std::string> m_quoted;
    std::string m_marked;
    bool m_complete = false;
    std::size_t m_firstLine = 0;
};

/// A separator of ' ' stands for any run of white space.
void readDelimited(TextLines& lines, const ReadOptions& options, TableBuilder& builder) {
    builder.table().separator = options.separator;
    DelimitedRecords records(lines, *options.separator, options.limits.recordBytes);
    readRecords(records, options, builder);
}

} // namespace

const ReaderEntry kDelimited{"delimited", "Table (CSV, TSV)", nullptr, readDelimited};
const ReaderEntry kWhitespace{"whitespace", "Table with spaces", nullptr, readDelimited};

} // namespace riffle
