#include "core/base/platform.h"

#include "core/base/platform/control_groups.h"

#include <algorithm>
#include <cerrno>
#include <fcntl.h>
#include <limits>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <system_error>
#include <tuple>
#include <unistd.h>

namespace riffle::platform {

struct LiveInput::Handle {
    std::string path;
    int descriptor = -1;
    bool isNamedFile = false;
};

LiveInput::LiveInput(const std::optional<std::string>& path) : m_handle(std::make_unique<Handle>()) {
    m_handle->path = path.value_or("");
    m_handle->descriptor =
        path ? ::open(path->c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC) : ::dup(STDIN_FILENO);
    if (m_handle->descriptor < 0) throw std::system_error(errno, std::generic_category());
    struct stat status {};
    m_handle->isNamedFile = path && ::fstat(m_handle->descriptor, &status) == 0 && S_ISREG(status.st_mode);
}

LiveInput::~LiveInput() {
    ::close(m_handle->descriptor);
}

bool LiveInput::isNamedFile() const {
    return m_handle->isNamedFile;
}

std::optional<std::size_t> LiveInput::read(std::span<char> buffer, std::chrono::milliseconds patience) {
    pollfd request{m_handle->descriptor, POLLIN, 0};
    if (::poll(&request, 1, static_cast<int>(patience.count())) <= 0) return std::nullopt;
    const ssize_t count = ::read(m_handle->descriptor, buffer.data(), buffer.size());
    if (count >= 0) return count;
    if (errno == EAGAIN || errno == EINTR) return std::nullopt;
    throw std::system_error(errno, std::generic_category());
}

LiveInput::FileState LiveInput::fileState(std::uint64_t bytesRead) const {
    struct stat opened {};
    struct stat named {};
    if (::fstat(m_handle->descriptor, &opened) != 0) return FileState::Growing;
    if (::stat(m_handle->path.c_str(), &named) == 0 && named.st_ino != opened.st_ino)
        return FileState::Replaced;
    return static_cast<std::uint64_t>(opened.st_size) < bytesRead ? FileState::CutShort : FileState::Growing;
}

std::FILE* openUnnamedFile([[maybe_unused]] const std::string& folder) {
#ifdef O_TMPFILE
    if (::access("/proc/self/fd", X_OK) == 0) // the only way to name it
        return ::fdopen(::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666), "wb");
#endif
    return nullptr;
}

bool finishFile(std::FILE* file, const std::string* name) {
    const std::string self = "/proc/self/fd/" + std::to_string(::fileno(file));
    return ::fsync(::fileno(file)) == 0 &&
           (!name || ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name->c_str(), AT_SYMLINK_FOLLOW) == 0);
}

bool mayWrite(const std::string& path) {
    return ::access(path.c_str(), W_OK) == 0;
}

void readStandardInputAsBytes() {} // POSIX has no text mode

bool standardErrorIsTerminal() {
    return ::isatty(STDERR_FILENO) != 0;
}

double memoryLimit() {
    double least = std::numeric_limits<double>::infinity();
#ifdef _SC_PHYS_PAGES
    if (const long pages = ::sysconf(_SC_PHYS_PAGES); pages > 0)
        least = double(pages) * double(::sysconf(_SC_PAGESIZE));
#endif
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
        if (rlimit limit{}; ::getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            least = std::min(least, double(limit.rlim_cur));
    return std::min(least, controlGroupLimit("/proc/self/cgroup", "/sys/fs/cgroup").value_or(least));
}

void preferHugePages([[maybe_unused]] std::span<std::byte> block) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t hugePage = std::size_t{2} << 20;
    void* start = block.data();
    std::size_t bytes = block.size();
    if (std::align(hugePage, hugePage, start, bytes))
        ::madvise(start, bytes - bytes % hugePage, MADV_HUGEPAGE);
#endif
}

void lowerThreadPriority() {
#ifdef __linux__ // elsewhere, nice() is for the whole process
    std::ignore = ::nice(5);
#endif
}

} // namespace riffle::platform
