#pragma once

#include "core/data/table/table.h"

namespace riffle {

/// What is known of a whole file's spelling. Each column works out the rest for itself.
struct ColumnConventions {
    std::optional<DecimalMark> decimal;
    std::optional<DateOrder> dateOrder;
    /// The format says that the cells are strings, so they are no numbers unless the user says so.
    bool isStatedText = false;
};

/// Gives a column that holds either numbers or text its type, by what most cells hold unless that is
/// declared, and converts it. Adds a warning to `table` for whatever could have been read another way.
void giveType(Column& column, std::optional<ColumnType> declared, const ColumnConventions& conventions,
              Table& table);

/// Adds a column of times of day to the column of dates beside it.
void joinDateAndTime(Table& table);

/// Whether the cell is a number or a date in any spelling that we read.
bool isValue(std::string_view cell);

/// Up to a thousand filled cells, spread over the whole column.
std::vector<std::string_view> filledSample(const Cells& cells);

/// Mean number of words in a sample of a column's filled cells.
double meanWords(const Cells& cells);

} // namespace riffle
