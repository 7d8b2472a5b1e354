#pragma once

#include "core/data/table/table.h"

#include <functional>
#include <memory>

namespace riffle {

/// Filters that have been fitted to the first rows of live input.
struct FittedFilters {
    /// What they leave of those rows; it may be none.
    std::shared_ptr<const Table> rows;
    /// Gives what they leave of later ones.
    std::function<Table(const Table& arrivals)> apply;
};

/// How a Feed is to filter its rows.
struct RowSelector {
    /// Empty to take every row.
    std::function<FittedFilters(const std::shared_ptr<const Table>& rows)> fit;
    /// The highest row number that a filter names.
    std::size_t lastRowNamed = 0;
    /// Whether to wait for rows that pass, where too few have come.
    bool waits = true;
    /// Throws, for a table that the filters have left empty.
    std::function<void(const Table& empty)> refuse;
};

} // namespace riffle
