#pragma once

#include "invocation.h"

#include <iosfwd>

// The two commands that need Qt's widgets. Both throw DataError or UsageError.
namespace riffle {

/// Returns when the window is closed.
void runWindow(const Invocation& invocation, std::ostream& errors);
/// Writes the picture whole or not at all. Needs no display.
void renderPicture(const Invocation& invocation, std::ostream& errors);

} // namespace riffle
