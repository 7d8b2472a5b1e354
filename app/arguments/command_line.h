#pragma once

#include "core/io/document/document.h"

// From a value back to the command line that parses to it.
namespace riffle {

/// FILE, and the options that differ from the defaults. `parseInvocation` makes the same experiment of them.
std::vector<std::string> experimentArguments(const Experiment& experiment);

/// "riffle run ...", quoted for a POSIX shell, with the data's absolute path. Without "run" it opens the
/// window. `data` is needed only to spell a wait on a clock of years.
std::string commandFor(const Document& document, const Dataset* data = nullptr);

} // namespace riffle
