#pragma once

#include "core/data/table/table.h"

namespace riffle {

// Lists inside cells, as JSON, Python, NumPy and databases print them: ["a", "b"], ('a',), [0.1 0.2], {a,b}.

/// The elements of a list, with nested lists flattened; of a dictionary in it, its "name" or else its values.
/// None if the cell is no list.
std::optional<std::vector<std::string>> parseCellList(std::string_view cell);

/// What a column's cells are lists of.
struct ListShape {
    /// The length of every list, if they are vectors of numbers; 0 for tags.
    std::size_t dimension = 0;
    /// NumPy has printed "..." in place of most elements.
    bool isAbridged = false;
};
/// None unless nearly all cells are lists.
std::optional<ListShape> listShapeOf(const Column& column);

/// Rewrites the cells as tags.
void convertListsToTags(Column& column);
/// A column NAME.0, NAME.1, ... for each coordinate.
std::vector<Column> vectorColumnsOf(const Column& column, std::size_t dimension);

} // namespace riffle
