#pragma once

#include <span>

namespace riffle {

/// A language's articles, pronouns, prepositions, conjunctions and auxiliary verbs.
struct StopWords {
    /// The language as libstemmer names it.
    const char* language;
    /// In lower case, with spaces between.
    const char* words;
    /// An article may join the next word with an apostrophe.
    bool elides = false;
};

/// "none", English, and then the other languages of libstemmer. English adds to isEnglishStopWord.
std::span<const StopWords> stopWordLists();

} // namespace riffle
