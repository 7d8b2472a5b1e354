#pragma once

#include <filesystem>
#include <optional>

namespace riffle::platform {

/// The lowest memory limit on the Linux control groups that `membership` lists, as /proc/self/cgroup does,
/// and on those above them.
std::optional<double> controlGroupLimit(const std::filesystem::path& membership,
                                        const std::filesystem::path& mount);

} // namespace riffle::platform
