#include "csv_records.h"

#include "cell_values.h"

#include <fmt/format.h>

namespace riffle {

CsvRecords::CsvRecords(const TextFile& file, char separator) : m_file(file), m_rest(file.text) {
    csv_init(&m_parser, CSV_STRICT);
    csv_set_delim(&m_parser, separator);
    csv_set_blk_size(&m_parser, 1 << 16);
}

CsvRecords::~CsvRecords() {
    csv_free(&m_parser);
}

bool CsvRecords::next() {
    m_fields.clear();
    m_complete = false;
    bool begun = false;
    while (!m_complete && !m_rest.empty()) {
        const std::string_view line = takeLine(m_rest);
        ++m_linesRead;
        if (!begun && trimmed(line).empty()) continue;
        if (!begun) m_firstLine = m_linesRead;
        begun = true;
        feedLine(line);
        if (!line.ends_with('\n')) feedLine("\n");
    }
    if (begun && !m_complete)
        throw DataError(fmt::format("{}, line {}: a quote opens here and never closes. Close it, or check "
                                    "that the file is complete.",
                                    m_file.name, m_firstLine));
    return m_complete;
}

std::size_t CsvRecords::feed(std::string_view text, unsigned char options) {
    const auto onField = [](void* field, std::size_t size, void* self) {
        static_cast<CsvRecords*>(self)->m_fields.emplace_back(
            trimmed({static_cast<const char*>(field), size}));
    };
    const auto onRecord = [](int, void* self) { static_cast<CsvRecords*>(self)->m_complete = true; };
    csv_set_opts(&m_parser, options);
    return csv_parse(&m_parser, text.data(), text.size(), onField, onRecord, this);
}

void CsvRecords::feedLine(std::string_view line) {
    for (line.remove_prefix(feed(line, CSV_STRICT)); !line.empty();
         line.remove_prefix(feed(line, CSV_STRICT))) {
        if (csv_error(&m_parser) != CSV_EPARSE) throw std::bad_alloc();
        if (m_parser.quoted != 0)
            throw DataError(fmt::format("{}, line {}: text follows the closing quote of cell {}. Inside "
                                        "quotes, write a quote twice (\"\").",
                                        m_file.name, m_linesRead, m_fields.size() + 1));
        // A quote inside an unquoted cell (5" pipe) has only one reading, so it is let through.
        line.remove_prefix(feed(line.substr(0, 1), 0));
    }
}

} // namespace riffle
