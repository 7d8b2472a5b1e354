#pragma once

#include "progress.h"
#include "table.h"

#include <filesystem>
#include <iosfwd>

namespace riffle {

/// Each picks the reader that recognises the content. Throws DataError, or Cancelled.
Table readTable(const std::filesystem::path& path, const Progress& progress = {});
Table readTable(std::istream& input, const std::string& name, const Progress& progress = {});
Table parseTable(std::string bytes, const std::string& name, const Progress& progress = {});

} // namespace riffle
