#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

struct sb_stemmer;

namespace riffle {

/// A language that Snowball can stem, with its stop words; or "none", which leaves words as they are.
class Language {
public:
    /// "none" first.
    static std::vector<Language> all();
    /// The language whose stop words are commonest among these lower-case words. English, if none stands out.
    static Language of(std::span<const std::string> words);

    std::string_view name() const;
    /// Of a lower-case word: the part after an elided article such as French "l'", or nothing for a stop
    /// word.
    std::string_view content(std::string_view word) const;

    bool operator==(const Language&) const = default;

private:
    explicit Language(std::size_t index) : m_index(index) {}

    std::size_t m_index;
};

inline std::string_view nameOf(Language language) {
    return language.name();
}

/// Snowball's stemmer (Porter, 2001). For one thread at a time.
class Stemmer {
public:
    explicit Stemmer(Language language);

    /// False for "none", and for a language that the installed libstemmer lacks.
    bool stems() const { return m_snowball != nullptr; }
    /// The stem of a lower-case word. Valid until the next call.
    std::string_view stem(std::string_view word);

private:
    std::unique_ptr<sb_stemmer, void (*)(sb_stemmer*)> m_snowball;
};

} // namespace riffle
