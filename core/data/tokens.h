#pragma once

#include "table.h"

#include <string>
#include <string_view>
#include <vector>

namespace riffle {

/// The trimmed, non-empty tags of a cell.
std::vector<std::string_view> splitTags(std::string_view cell, TagStyle style);

/// UTF-8 text in a form in which letter case makes no difference.
std::string foldedCase(std::string_view text);

/// The words of UTF-8 text in lower case, without English stop words, lone letters and bare numbers.
std::vector<std::string> contentWords(std::string_view text);

} // namespace riffle
