#pragma once

#include "core/data/table/table.h"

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

/// Takes the next word off UTF-8 text, as it is spelt there: letters, digits, marks and apostrophes. Empty at
/// the text's end.
std::string_view takeWord(std::string_view& text);
/// The words within one of takeWord's. In Chinese, Japanese, Thai and other scripts without spaces, ICU's
/// dictionaries divide it; any other is one word.
std::vector<std::string_view> segmented(std::string_view run);
bool isUnspacedScript(std::string_view text);
/// Pieces between spaces, or where the script has none, words.
std::size_t wordCount(std::string_view text);
/// The text with its accents composed (Unicode's NFC), so that like spellings are equal.
std::string composed(std::string_view text);
/// Composed, in lower case, and without a possessive ending. Empty for a lone ASCII letter or a bare number.
std::string plainWord(std::string_view word);
bool isEnglishStopWord(std::string_view word);

/// The words of UTF-8 text in lower case, without English stop words, lone letters and bare numbers.
std::vector<std::string> contentWords(std::string_view text);

} // namespace riffle
