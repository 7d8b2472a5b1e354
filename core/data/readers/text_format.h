#pragma once

#include "read_options.h"

namespace riffle {

struct TextFormat {
    Format format = Format::Delimited;
    /// For a table; ' ' is any run of white space.
    char separator = ',';
};

/// Tells a text's format by its first lines, as far as the options leave it open. docs/data.md states the
/// rules.
TextFormat textFormatOf(const std::vector<std::string>& head, const std::string& name,
                        const ReadOptions& options);

} // namespace riffle
