#pragma once

#include "reader.h"

#include <csv.h>

namespace riffle {

/// Splits delimited text into records, with libcsv. Blank lines are passed over.
class CsvRecords {
public:
    CsvRecords(const TextFile& file, char separator);
    ~CsvRecords();
    CsvRecords(const CsvRecords&) = delete;
    CsvRecords& operator=(const CsvRecords&) = delete;

    /// Moves to the next record; false at the end. Throws a DataError on broken quoting.
    bool next();
    const std::vector<std::string>& fields() const { return m_fields; }
    /// The line on which the record starts, from 1.
    std::size_t line() const { return m_firstLine; }
    double shareRead() const { return 1 - double(m_rest.size()) / m_file.text.size(); }

private:
    std::size_t feed(std::string_view text, unsigned char options);
    void feedLine(std::string_view line);

    const TextFile& m_file;
    std::string_view m_rest;
    csv_parser m_parser{};
    std::vector<std::string> m_fields;
    bool m_complete = false;
    std::size_t m_linesRead = 0;
    std::size_t m_firstLine = 0;
};

} // namespace riffle
