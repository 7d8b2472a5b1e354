#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace riffle {

/// Carries out a command line (without the program's name). Returns 0, 1 for bad data, or 2 for a wrong call.
int runCommandLine(const std::vector<std::string>& arguments, std::ostream& output, std::ostream& errors);

} // namespace riffle
