#pragma once

#include "table.h"

namespace riffle {

/// Tells numbers, dates, tag lists and text apart by what most cells hold, and converts them.
/// Adds a warning to `table` where cells look like values that could not be read as such.
void addTypedColumn(Table& table, std::string name, Cells cells);

/// Mean number of space-separated words in a sample of a column's filled cells.
double meanWords(const Cells& cells);

} // namespace riffle
