#pragma once

#include <string>
#include <string_view>

namespace riffle {

/// No script runs until the user has allowed its absolute path, which then holds while the process lives.
/// So a file that names a script, by whatever way it comes, cannot run it unasked. For any thread.
void allowScript(const std::string& path);
bool isScriptAllowed(const std::string& path);

/// The files of resources/scripts: what the script's process runs, and what a new script starts from.
extern const std::string_view kScriptRunner;
extern const std::string_view kScriptTemplate;

} // namespace riffle
