#pragma once

#include "invocation.h"

#include <iosfwd>

namespace riffle {

/// `render` and `export`: writes what the ending of the output's name says, whole or not at all. Needs no
/// display. Throws DataError or UsageError.
void writeOutput(const Invocation& invocation, std::ostream& errors);

} // namespace riffle
