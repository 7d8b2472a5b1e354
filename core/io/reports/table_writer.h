#pragma once

#include "core/data/table/table.h"
#include "core/io/file_format.h"
#include "core/io/safe_file.h"

#include <cstdint>

namespace riffle {

/// Text that no spreadsheet takes for a formula: it gets an apostrophe in front, unless it is a number.
std::string csvCell(std::string_view text);

/// `added`, then `original`, with no name twice in any letter case. The data's columns keep their names: an
/// added one that clashes gets "riffle_" in front, and a repeated one a number behind.
std::vector<std::string> distinctNames(std::vector<std::string> added,
                                       const std::vector<std::string>& original);

/// Writes a table cell by cell as CSV or JSON, holding only a few rows of its text.
class TableWriter {
public:
    /// What JSON says before the rows.
    struct Heading {
        std::string what;
        std::string source;
        std::uint64_t step = 0;
        std::string algorithm;
    };

    TableWriter(ByteSink sink, FileFormat format, const Heading& heading,
                const std::vector<std::string>& names);

    /// Each adds the next cell; a row ends with its last. Empty text, and a number that is not finite, are
    /// blank.
    void text(std::string_view value);
    void number(std::optional<double> value);
    void count(std::optional<std::uint64_t> value);
    void flag(bool value);
    /// Adds a cell as the file has it.
    void original(const Column& column, std::size_t row);
    void finish();

private:
    void blank();
    void put(std::string_view encoded);
    void flush();

    ByteSink m_sink;
    bool m_json;
    /// What goes before each cell of a row.
    std::vector<std::string> m_leads;
    std::size_t m_cells = 0;
    std::string m_buffer;
};

} // namespace riffle
