#pragma once

#include <filesystem>
#include <functional>
#include <optional>

namespace riffle {

/// The bytes that this process can have: the least of the physical memory, its control group's limit and its
/// own limits.
double machineMemory();

/// While it lives, machineMemory() gives this figure.
class AssumedMemory {
public:
    explicit AssumedMemory(double bytes);
    ~AssumedMemory();
    AssumedMemory(const AssumedMemory&) = delete;
    AssumedMemory& operator=(const AssumedMemory&) = delete;

private:
    double m_before;
};

/// The lowest limit on the groups that `membership` lists, as /proc/self/cgroup does, and on those above
/// them.
std::optional<double> controlGroupLimit(const std::filesystem::path& membership,
                                        const std::filesystem::path& mount);

} // namespace riffle
