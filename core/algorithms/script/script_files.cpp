#include "core/algorithms/script/script_files.h"

#include <script_texts.inc>

#include <mutex>
#include <set>

namespace riffle {
namespace {

std::mutex allowedScriptsMutex;
std::set<std::string> allowedScripts;

} // namespace

void allowScript(const std::string& path) {
    const std::scoped_lock lock(allowedScriptsMutex);
    allowedScripts.insert(path);
}

bool isScriptAllowed(const std::string& path) {
    const std::scoped_lock lock(allowedScriptsMutex);
    return allowedScripts.contains(path);
}

} // namespace riffle
