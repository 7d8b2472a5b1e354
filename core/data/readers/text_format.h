#pragma once

#include "core/data/readers/catalog.h"

namespace riffle {

struct TextFormat {
    const ReaderEntry* format = &kDelimited;
    /// A table's separator; ' ' is any run of white space.
    char separator = ',';
};

/// Whether the lines are a table whose columns are aligned with spaces. Defined with its reader.
bool hasFixedWidths(const std::vector<std::string_view>& lines);

/// Tells a text's format by its first lines, as far as the options leave it open. docs/data.md states the
/// rules.
TextFormat textFormatOf(const std::vector<std::string>& head, const std::string& name,
                        const ReadOptions& options);

/// A line drawn across a table, as by psql, mysql or in Markdown.
bool isRuleLine(std::string_view line);

} // namespace riffle
