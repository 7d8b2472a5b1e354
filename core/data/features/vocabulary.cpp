#include "core/data/features/vocabulary.h"

#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace riffle {
namespace {

constexpr std::uint32_t kNoTerm = std::numeric_limits<std::uint32_t>::max();
/// Among fewer rows, most words occur only once.
constexpr std::size_t kRowsToNeedTwo = 50;

using TermIds = absl::flat_hash_map<std::string, std::uint32_t>;

absl::string_view keyOf(std::string_view text) {
    return {text.data(), text.size()};
}

/// Calls `use(word)` for each word as it is spelt, passing over web addresses and HTML's entities and tags.
template <class Use>
void forEachWord(std::string_view text, Use use) {
    const char* const begin = text.data();
    while (!text.empty()) {
        const std::string_view word = takeWord(text);
        const char before = word.data() > begin ? word.data()[-1] : ' ';
        const bool isEntity = text.starts_with(';') && (before == '&' || before == '#' || word == "quot");
        const bool isMarkup = text.starts_with('>') && (before == '<' || before == '/');
        if (text.starts_with("://"))
            text.remove_prefix(std::min(text.find_first_of(" \t\n"), text.size()));
        else if (isUnspacedScript(word))
            std::ranges::for_each(segmented(word), use);
        else if (!word.empty() && !isEntity && !isMarkup)
            use(word);
    }
}

/// Calls `use(token, amount)` for each word or tag of the row. Only a sparse vector has amounts other than 1.
template <class Use>
void forEachToken(const Table& table, std::size_t row, std::span<const std::size_t> columns, bool asWords,
                  Use use) {
    for (const std::size_t index : columns) {
        const Column& column = table.columns[index];
        const std::string cell = column.text(row);
        if (column.lacks(cell)) continue;
        if (asWords) {
            forEachWord(cell, [&](std::string_view word) { use(word, 1.0); });
            continue;
        }
        for (const std::string_view tag : splitTags(cell, column.tagStyle)) {
            const std::size_t colon = column.tagStyle == TagStyle::Valued ? tag.rfind(':') : tag.npos;
            const double amount = colon == tag.npos ? 1 : parseNumber(tag.substr(colon + 1)).value_or(1);
            use(tag.substr(0, colon), std::clamp(amount, -1e15, 1e15));
        }
    }
}

/// Empty for a word that is no term.
std::string stemOf(std::string_view word, Language language, Stemmer& stemmer) {
    const std::string plain = plainWord(word);
    const std::string_view content = language.content(plain);
    return std::string(content.size() < 2 ? std::string_view() : stemmer.stem(content));
}

} // namespace

struct Vocabulary::Index {
    /// Every spelling in the fitted rows, which spares stemming most words.
    TermIds ofSpellings;
    TermIds ofStems;
};

Vocabulary::Vocabulary(const Table& table, std::span<const std::size_t> rows,
                       std::vector<std::size_t> columns, std::optional<Language> language,
                       const Progress& progress)
    : m_columns(std::move(columns)), m_language(language),
      m_idfOfUnknown(static_cast<float>(1 + std::log(double(1 + rows.size()) / 2))),
      m_index(std::make_unique<Index>()) {
    struct Stem {
        std::string text;
        std::size_t rows = 0;
        std::size_t lastRow = 0;
        std::uint32_t commonestSpelling = 0;
        std::uint32_t term = kNoTerm;
    };
    struct Spelling {
        std::string text;
        std::uint32_t stem = 0;
        std::size_t uses = 0;
    };
    std::vector<Stem> stems;
    std::vector<Spelling> spellings;
    TermIds stemIds;
    TermIds spellingIds;
    std::optional<Stemmer> stemmer(language);

    const auto spellingOf = [&](std::string_view token) {
        if (const auto known = spellingIds.find(keyOf(token)); known != spellingIds.end())
            return known->second;
        const auto id = static_cast<std::uint32_t>(spellings.size());
        const std::string text = language ? stemOf(token, *language, *stemmer) : std::string(token);
        const auto [stem, isNew] = stemIds.try_emplace(text, static_cast<std::uint32_t>(stems.size()));
        if (isNew) stems.push_back({.text = text, .commonestSpelling = id});
        spellings.push_back({std::string(token), stem->second});
        return spellingIds[spellings.back().text] = id;
    };
    for (std::size_t done = 1; done <= rows.size(); ++done) {
        if (done % 512 == 0) progress.report(double(done) / double(rows.size()));
        forEachToken(table, rows[done - 1], m_columns, language.has_value(),
                     [&](std::string_view token, double) {
                         const std::uint32_t id = spellingOf(token);
                         Stem& stem = stems[spellings[id].stem];
                         if (std::exchange(stem.lastRow, done) != done) ++stem.rows;
                         if (++spellings[id].uses > spellings[stem.commonestSpelling].uses)
                             stem.commonestSpelling = id;
                     });
    }

    for (Stem& stem : stems) {
        if (stem.text.empty() || stem.rows < (rows.size() < kRowsToNeedTwo ? 1U : 2U)) continue;
        m_index->ofStems[stem.text] = stem.term = static_cast<std::uint32_t>(size());
        m_idf.push_back(static_cast<float>(1 + std::log(double(1 + rows.size()) / double(1 + stem.rows))));
        m_spellings.push_back(spellings[stem.commonestSpelling].text);
    }
    for (const Spelling& spelling : spellings)
        m_index->ofSpellings[spelling.text] = stems[spelling.stem].term;
}

Vocabulary::~Vocabulary() = default;

Vocabulary::Reader::Reader(const Vocabulary& vocabulary, bool keepsUnknownWords)
    : m_vocabulary(vocabulary), m_stemmer(vocabulary.m_language),
      m_keepsUnknownWords(keepsUnknownWords && vocabulary.holdsWords()) {}

std::span<const Vocabulary::Term> Vocabulary::Reader::termsOf(const Table& table, std::size_t row) {
    const Index& index = *m_vocabulary.m_index;
    const std::optional<Language> language = m_vocabulary.m_language;
    const auto termOf = [&](std::string_view token) {
        if (const auto known = index.ofSpellings.find(keyOf(token)); known != index.ofSpellings.end())
            return known->second;
        if (!language) return kNoTerm;
        const auto known = index.ofStems.find(stemOf(token, *language, *m_stemmer));
        return known == index.ofStems.end() ? kNoTerm : known->second;
    };
    const auto keepUnknown = [&](std::string_view word) {
        const std::string stem = stemOf(word, *language, *m_stemmer);
        const auto fnv = [](std::uint32_t hash, unsigned char byte) { return (hash ^ byte) * 16'777'619U; };
        if (!stem.empty())
            m_unknown.push_back({std::accumulate(stem.begin(), stem.end(), 2'166'136'261U, fnv),
                                 m_vocabulary.m_idfOfUnknown});
    };
    m_terms.clear();
    m_unknown.clear();
    forEachToken(table, row, m_vocabulary.m_columns, language.has_value(),
                 [&](std::string_view token, double amount) {
                     if (const std::uint32_t term = termOf(token); term != kNoTerm && amount != 0)
                         m_terms.push_back({term, static_cast<float>(amount)});
                     else if (m_keepsUnknownWords)
                         keepUnknown(token);
                 });
    std::sort(m_terms.begin(), m_terms.end(),
              [](Term a, Term b) { return std::pair(a.id, a.weight) < std::pair(b.id, b.weight); });

    std::size_t distinct = 0;
    double squares = 0;
    for (std::size_t from = 0, to = 0; from < m_terms.size(); from = to) {
        Term term = m_terms[from];
        while (to < m_terms.size() && m_terms[to].id == term.id) ++to;
        term.weight *= m_vocabulary.m_idf[term.id] *
                       (to - from == 1 ? 1 : static_cast<float>(1 + std::log(double(to - from))));
        squares += double(term.weight) * term.weight;
        m_terms[distinct++] = term;
    }
    m_terms.resize(squares > 0 ? distinct : 0);
    for (Term& term : m_terms) term.weight = static_cast<float>(term.weight / std::sqrt(squares));
    for (Term& word : m_unknown)
        word.weight = static_cast<float>(word.weight / std::sqrt(std::max(squares, 1.0)));
    return m_terms;
}

Language guessLanguage(const Table& table, std::span<const std::size_t> rows,
                       std::span<const std::size_t> columns) {
    constexpr std::size_t enoughWords = 3'000;
    std::vector<std::string> words;
    for (std::size_t i = 0; i < rows.size() && words.size() < enoughWords; i += rows.size() / 300 + 1)
        forEachToken(table, rows[i], columns, true,
                     [&](std::string_view word, double) { words.push_back(plainWord(word)); });
    return Language::of(words);
}

} // namespace riffle
