#pragma once

#include <string>

namespace riffle {

/// A script for bash that completes commands, options, and the names that options take.
std::string bashCompletion();

} // namespace riffle
