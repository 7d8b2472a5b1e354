#pragma once

#include "table.h"

#include <string>
#include <string_view>
#include <vector>

namespace riffle {

/// The trimmed, non-empty tags of a cell.
std::vector<std::string_view> splitTags(std::string_view cell, TagStyle style);

/// The tags of a row in a column of tags; in one of text, its whole cell unless that is empty.
std::vector<std::string_view> valuesIn(const Column& column, std::size_t row);

/// UTF-8 text in a form in which letter case makes no difference.
std::string foldedCase(std::string_view text);

/// The words of UTF-8 text in lower case, without English stop words, lone letters and bare numbers.
std::vector<std::string> contentWords(std::string_view text);

} // namespace riffle
