#pragma once

#include "app/arguments/invocation.h"
#include "core/base/progress.h"

#include <iosfwd>

// The commands that the command line and the library share. They throw UsageError, DataError or Cancelled.
namespace riffle {

/// Allows the scripts that the caller has named or asked to run. The window asks about any others, and the
/// other commands refuse them.
void admitScripts(Invocation& invocation);

DatasetPtr dataOf(const Invocation& invocation, const Progress& progress = {});

/// `riffle run`, for input that is not live. Returns what to print.
std::string runReplay(const Invocation& invocation, std::ostream& errors, const std::stop_token& stop = {});
/// `riffle sweep`. Returns what to print.
std::string runSweep(const Invocation& invocation, std::ostream& errors, const std::stop_token& stop = {});

} // namespace riffle
