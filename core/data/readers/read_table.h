#pragma once

#include "core/base/progress.h"
#include "core/data/readers/read_options.h"

#include <filesystem>
#include <iosfwd>

namespace riffle {

/// Each picks the reader by the content, gzipped or not. Throws DataError, UsageError for an option that does
/// not fit the file, or Cancelled.
Table readTable(const std::filesystem::path& path, const Progress& progress = {},
                const ReadOptions& options = {});
Table readTable(std::istream& input, const std::string& name, const Progress& progress = {},
                const ReadOptions& options = {});
Table parseTable(std::string_view bytes, const std::string& name, const Progress& progress = {},
                 const ReadOptions& options = {});

} // namespace riffle
