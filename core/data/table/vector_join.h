#pragma once

#include "core/data/table/table.h"

namespace riffle {

/// Adds the numbers of `vectors` to the table, row for row, as columns vector.0, vector.1, ... Throws a
/// DataError if the two differ in their rows, or if there are no numbers.
void joinVectors(Table& table, Table vectors);

} // namespace riffle
