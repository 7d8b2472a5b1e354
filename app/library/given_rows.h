#pragma once

#include "core/base/progress.h"
#include "core/data/readers/read_options.h"
#include "riffle/summariser.h"

// From what the library's caller gives to what the engine takes. All throw UsageError or DataError.
namespace riffle {

/// The command line's options that say the same.
std::vector<std::string> optionsFor(const TableSummariser::Settings& settings);

/// Of rows in memory. It views their numbers.
Table tableOf(const TableSummariser::Rows& rows, const ReadOptions& read, const Progress& progress);

/// A copy of the batches of a stream.
class GatheredRows {
public:
    std::size_t size() const { return m_size; }
    /// Changes nothing if it throws.
    void append(const TableSummariser::Rows& rows);
    void erase(std::size_t from, std::size_t to);
    /// Of the first `head` rows, and then those from `from` to `to`.
    Table table(std::size_t head, std::size_t from, std::size_t to, const ReadOptions& read) const;

private:
    enum class Kind { Unknown, Numbers, Times, Strings, Prose };
    struct Gathered {
        std::string name;
        /// Unknown while it has only gaps.
        Kind kind = Kind::Unknown;
        std::vector<double> numbers;
        std::vector<std::string> strings;
    };

    static std::vector<Gathered> copyOf(const TableSummariser::Rows& rows);

    std::vector<Gathered> m_columns;
    std::size_t m_size = 0;
};

} // namespace riffle
