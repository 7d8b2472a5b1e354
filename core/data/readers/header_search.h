#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace riffle {

/// One of the first records of a table, among which its header is sought.
struct KeptRecord {
    std::vector<std::string> cells;
    std::size_t line = 0;
    /// The cells that the format states to be numbers; empty if it states none.
    std::vector<bool> areNumbers;
    bool followsBlank = false;

    std::size_t filled() const {
        return std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); });
    }
    std::string_view cell(std::size_t column) const {
        return column < cells.size() ? std::string_view(cells[column]) : "";
    }
};

using KeptRecords = std::span<const KeptRecord>;

struct TableLayout {
    std::size_t width = 0;
    /// Indices into the sample.
    std::optional<std::size_t> header;
    std::size_t firstRow = 0;
    /// One for each column, if there is a header.
    std::vector<std::string> names;
    /// How many records went into the names.
    std::size_t namingRows = header ? 1 : 0;
};

/// `padded`: short records are no fault, as in a sheet.
TableLayout findLayout(KeptRecords sample, bool padded);
/// Throws a UsageError if no record starts on that line.
TableLayout givenLayout(KeptRecords sample, std::size_t headerLine, bool padded, const std::string& source);

} // namespace riffle
