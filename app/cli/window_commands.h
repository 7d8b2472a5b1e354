#pragma once

#include "invocation.h"

#include <iosfwd>
#include <memory>

class QApplication;

namespace riffle {

inline constexpr QSize kUsualWindowSize(1'600, 960);

/// Null if there is one already. Qt sees none of our arguments, or it would take some for its own.
std::unique_ptr<QApplication> startQt();

/// Returns when the window is closed. Throws DataError or UsageError.
void runWindow(const Invocation& invocation, std::ostream& errors);

} // namespace riffle
