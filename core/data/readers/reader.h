#pragma once

#include "progress.h"
#include "table.h"

#include <algorithm>

namespace riffle {

/// Valid UTF-8 with no byte-order mark, whose lines end in '\n'.
struct TextFile {
    std::string name;
    std::string_view text;
};

/// One format. To add another, write these two functions and list them in read_table.cpp.
struct Reader {
    bool (*recognises)(const TextFile&);
    Table (*read)(const TextFile&, const Progress&);
};

/// One set a line, its members separated by white space.
bool isTransactions(const TextFile& file);
Table readTransactions(const TextFile& file, const Progress& progress);

/// CSV and its kin, separated by commas, tabs, semicolons or bars.
Table readDelimited(const TextFile& file, const Progress& progress);

/// Removes the first line from `text` and returns it with its line end.
inline std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    return line;
}

} // namespace riffle
