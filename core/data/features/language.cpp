#include "core/data/features/language.h"

#include "core/data/features/stop_words.h"
#include "core/data/table/tokens.h"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/str_split.h>
#include <libstemmer.h>

#include <algorithm>

namespace riffle {
namespace {

constexpr std::size_t kNoLanguage = 0;
constexpr std::size_t kEnglish = 1;

bool isStopWordIn(std::size_t language, std::string_view word) {
    static const auto sets = [] {
        std::vector<absl::flat_hash_set<std::string>> all;
        for (const StopWords& list : stopWordLists())
            all.push_back(absl::StrSplit(list.words, ' ', absl::SkipEmpty()));
        return all;
    }();
    return sets[language].contains(std::string(word)) || (language == kEnglish && isEnglishStopWord(word));
}

} // namespace

std::vector<Language> Language::all() {
    std::vector<Language> languages;
    for (std::size_t index = 0; index < stopWordLists().size(); ++index) languages.push_back(Language(index));
    return languages;
}

Language Language::of(std::span<const std::string> words) {
    // Headlines drop their articles, and then a few names such as "de" or "la" must not decide.
    constexpr double leastShare = 0.06;
    const auto hits = [&](std::size_t language) {
        return double(std::ranges::count_if(
            words, [&](const std::string& word) { return isStopWordIn(language, word); }));
    };
    std::size_t best = kEnglish;
    double most = std::max(hits(kEnglish), leastShare * double(words.size()));
    for (std::size_t language = kEnglish + 1; language < stopWordLists().size(); ++language) {
        if (const double count = hits(language); count > most) {
            best = language;
            most = count;
        }
    }
    return Language(best);
}

std::string_view Language::name() const {
    return stopWordLists()[m_index].language;
}

std::string_view Language::content(std::string_view word) const {
    if (const std::size_t mark = word.find('\''); stopWordLists()[m_index].elides && mark < 7)
        word.remove_prefix(mark + 1);
    return isStopWordIn(m_index, word) ? std::string_view() : word;
}

Stemmer::Stemmer(Language language)
    : m_snowball(language == Language::all()[kNoLanguage]
                     ? nullptr
                     : sb_stemmer_new(std::string(language.name()).c_str(), "UTF_8"),
                 sb_stemmer_delete) {}

std::string_view Stemmer::stem(std::string_view word) {
    if (!stems()) return word;
    const sb_symbol* stem = sb_stemmer_stem(m_snowball.get(), reinterpret_cast<const sb_symbol*>(word.data()),
                                            static_cast<int>(word.size()));
    if (!stem) throw std::bad_alloc();
    return {reinterpret_cast<const char*>(stem),
            static_cast<std::size_t>(sb_stemmer_length(m_snowball.get()))};
}

} // namespace riffle
