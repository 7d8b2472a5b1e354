#pragma once

#include "core/data/roles/roles.h"

namespace riffle {

/// The columns in which rows are compared, sorted by what they hold. All are indices of a table's columns.
struct AlikeColumns {
    /// Many numbers that belong together.
    struct Vector {
        std::vector<std::size_t> columns;
        /// An embedding's direction counts, and not its length. Any other vector is in one unit, as pixels
        /// are.
        bool isEmbedding = false;
        bool operator==(const Vector&) const = default;
    };
    struct Place {
        std::size_t lat = 0;
        std::size_t lon = 0;
        bool operator==(const Place&) const = default;
    };

    std::vector<std::size_t> numbers;
    std::vector<std::size_t> categories;
    std::vector<Place> places;
    std::vector<Vector> vectors;
    std::vector<std::size_t> texts;
    std::vector<std::size_t> tags;

    /// Ascending.
    std::vector<std::size_t> all() const;
    bool operator==(const AlikeColumns&) const = default;
};

/// Sorts the columns by kind.
AlikeColumns alikeColumnsOf(const Table& table, const Roles& roles, std::span<const std::size_t> columns);

/// The columns that `choices` names as content, if they differ from the guessed roles; else those that
/// docs/browsing.md's rules pick. Throws DataError if no column will do.
std::vector<std::size_t> guessAlikeColumns(const Table& table, const Roles& roles,
                                           const RoleChoices& choices);

/// Columns that describe a row, whether or not rows are compared in them: no times or identifiers.
AlikeColumns describingColumns(const Table& table, const Roles& roles);
/// The column that gives each row's class, if there is one.
std::optional<std::size_t> classColumn(const Table& table, const Roles& roles);

/// A number such as -999 that stands for a missing value: it recurs, far below all the column's others.
std::optional<double> missingCodeOf(const Column& column);

/// "title, abstract", or "64 columns".
std::string describe(const Table& table, const AlikeColumns& alike);

} // namespace riffle
