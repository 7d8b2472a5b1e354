#pragma once

#include "cli/invocation.h"

#include <iosfwd>

namespace riffle {

/// `riffle sweep`. Returns what to print. Throws UsageError or DataError.
std::string runSweep(const Invocation& invocation, std::ostream& errors);

} // namespace riffle
