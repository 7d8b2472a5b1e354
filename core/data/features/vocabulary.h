#pragma once

#include "core/base/progress.h"
#include "core/data/features/language.h"
#include "core/data/table/table.h"

#include <cstdint>

namespace riffle {

/// The terms of some columns, with their inverse document frequencies: stems of words, or tags. Immutable.
class Vocabulary {
public:
    struct Term {
        std::uint32_t id = 0;
        float weight = 0;
    };

    /// Turns rows into terms. For one thread at a time.
    class Reader {
    public:
        explicit Reader(const Vocabulary& vocabulary, bool keepsUnknownWords = false);
        /// (1 + ln tf) idf at unit length, by ascending term. Valid until the next call.
        std::span<const Term> termsOf(const Table& table, std::size_t row);
        /// That row's words that are no term, each with a hash for its id, and weighted as the rarest term
        /// would be.
        std::span<const Term> unknownWords() const { return m_unknown; }

    private:
        const Vocabulary& m_vocabulary;
        std::optional<Stemmer> m_stemmer;
        bool m_keepsUnknownWords;
        std::vector<Term> m_terms;
        std::vector<Term> m_unknown;
    };

    /// Fitted on these rows. Without a language, the cells are lists of tags. A term must occur in two rows,
    /// unless there are few.
    Vocabulary(const Table& table, std::span<const std::size_t> rows, std::vector<std::size_t> columns,
               std::optional<Language> language, const Progress& progress);
    ~Vocabulary();

    std::size_t size() const { return m_idf.size(); }
    /// The term's commonest spelling in the rows.
    const std::string& spelling(std::uint32_t term) const { return m_spellings[term]; }
    bool holdsWords() const { return m_language.has_value(); }
    const std::vector<std::size_t>& columns() const { return m_columns; }

private:
    struct Index;

    std::vector<std::size_t> m_columns;
    std::optional<Language> m_language;
    std::vector<float> m_idf;
    float m_idfOfUnknown;
    std::vector<std::string> m_spellings;
    std::unique_ptr<Index> m_index;
};

/// The language of the first few thousand words of these rows.
Language guessLanguage(const Table& table, std::span<const std::size_t> rows,
                       std::span<const std::size_t> columns);

} // namespace riffle
