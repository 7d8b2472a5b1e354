#pragma once

#include "app/arguments/invocation.h"

#include <iosfwd>
#include <string>
#include <vector>

namespace riffle {

/// Carries out a command line (without the program's name). Returns 0, 1 for bad data, or 2 for a wrong call.
int runCommandLine(const std::vector<std::string>& arguments, std::ostream& output, std::ostream& errors);

/// `render` and `export`: writes what the ending of the output's name says, whole or not at all. Needs no
/// display. Throws DataError or UsageError.
void writeOutput(const Invocation& invocation, std::ostream& errors);

} // namespace riffle
