#include "core/base/platform/control_groups.h"

#include <algorithm>
#include <fstream>
#include <string>

namespace riffle::platform {

std::optional<double> controlGroupLimit(const std::filesystem::path& membership,
                                        const std::filesystem::path& mount) {
    std::optional<double> least;
    std::ifstream lines(membership);
    for (std::string number, controllers, group; std::getline(lines, number, ':') &&
                                                 std::getline(lines, controllers, ':') &&
                                                 std::getline(lines, group);) {
        const bool unified = controllers.empty();
        if (!unified && (',' + controllers + ',').find(",memory,") == std::string::npos) continue;
        for (auto path = std::filesystem::path(group).relative_path();; path = path.parent_path()) {
            std::ifstream file(unified ? mount / path / "memory.max"
                                       : mount / controllers / path / "memory.limit_in_bytes");
            // No limit is spelt "max".
            if (double bytes = 0; file >> bytes && bytes > 0) least = std::min(bytes, least.value_or(bytes));
            if (path.empty()) break;
        }
    }
    return least;
}

} // namespace riffle::platform
