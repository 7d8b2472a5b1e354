#pragma once

#include <string>

namespace riffle {

/// Of all commands if the topic is empty. "man" is the man page and "bash" the completion script, so that
/// neither can drift from the options. Throws UsageError for an unknown topic.
std::string helpOn(std::string_view topic);

/// A script for bash that completes commands, options, and the names that options take.
std::string bashCompletion();

} // namespace riffle
