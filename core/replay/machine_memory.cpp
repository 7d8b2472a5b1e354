#include "machine_memory.h"

#include <algorithm>
#include <atomic>
#include <fstream>
#include <limits>
#include <sys/resource.h>
#include <unistd.h>

namespace riffle {
namespace {

/// Zero while nothing is assumed.
std::atomic<double> assumedBytes = 0;

double measuredMemory() {
    double least = std::numeric_limits<double>::infinity();

#ifdef _SC_PHYS_PAGES
    if (const long pages = sysconf(_SC_PHYS_PAGES); pages > 0)
        least = double(pages) * double(sysconf(_SC_PAGESIZE));
#endif

    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            least = std::min(least, double(limit.rlim_cur));
    return std::min(least, controlGroupLimit("/proc/self/cgroup", "/sys/fs/cgroup").value_or(least));
}

} // namespace

double machineMemory() {
    if (const double assumed = assumedBytes; assumed > 0) return assumed;
    static const double measured = measuredMemory();
    return measured;
}

AssumedMemory::AssumedMemory(double bytes) : m_before(assumedBytes.exchange(bytes)) {}

AssumedMemory::~AssumedMemory() {
    assumedBytes = m_before;
}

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

} // namespace riffle
