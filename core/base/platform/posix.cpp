#include "core/base/platform.h"

#include "core/base/platform/control_groups.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <limits>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <system_error>
#include <tuple>
#include <unistd.h>
#include <utility>

#ifndef SOCK_CLOEXEC // macOS, whose unistd.h also lacks environ
#define SOCK_CLOEXEC 0
extern char** environ;
#endif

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

struct ChildProcess::Handle {
    pid_t id = 0;
    int socket = -1;
    std::string received;

    ~Handle() { ::close(socket); }

    bool await(short event, Deadline deadline) const {
        for (pollfd request{socket, event, 0};;) {
            const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Deadline::clock::now());
            if (left.count() <= 0) return false;
            if (::poll(&request, 1, static_cast<int>(left.count())) > 0) return true;
        }
    }
};

ChildProcess::ChildProcess(std::vector<std::string> arguments, std::vector<std::string> variables)
    : m_handle(std::make_unique<Handle>()) {
    std::array<int, 2> ends{};
    if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw std::system_error(errno, std::generic_category());
    m_handle->socket = ends[0];
    for (char** variable = environ; *variable; ++variable) variables.emplace_back(*variable);
    const auto pointersTo = [](std::vector<std::string>& words) {
        std::vector<char*> pointers(words.size() + 1);
        std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
        return pointers;
    };
    posix_spawn_file_actions_t files;
    ::posix_spawn_file_actions_init(&files);
    ::posix_spawn_file_actions_adddup2(&files, ends[1], STDIN_FILENO);
    for (const int output : {STDOUT_FILENO, STDERR_FILENO})
        ::posix_spawn_file_actions_addopen(&files, output, "/dev/null", O_WRONLY, 0);
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP); // a group of its own, to be killed whole
    const int error = ::posix_spawnp(&m_handle->id, arguments[0].c_str(), &files, &attributes,
                                     pointersTo(arguments).data(), pointersTo(variables).data());
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&files);
    ::close(ends[1]);
    if (error != 0) throw std::system_error(error, std::generic_category());
}

ChildProcess::~ChildProcess() {
    finish();
}

ChildProcess::Outcome ChildProcess::send(std::string_view bytes, Deadline deadline) {
    while (!bytes.empty()) {
        const ssize_t count =
            ::send(m_handle->socket, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
        if (count >= 0)
            bytes.remove_prefix(count);
        else if (errno != EAGAIN && errno != EINTR)
            return Outcome::Ended;
        else if (!m_handle->await(POLLOUT, deadline))
            return Outcome::TimedOut;
    }
    return Outcome::Done;
}

ChildProcess::Outcome ChildProcess::receiveLine(std::string& line, Deadline deadline) {
    std::string& received = m_handle->received;
    std::array<char, 16'384> buffer;
    std::size_t end = received.find('\n');
    while (end == std::string::npos) {
        if (!m_handle->await(POLLIN, deadline)) return Outcome::TimedOut;
        const ssize_t count = ::read(m_handle->socket, buffer.data(), buffer.size());
        if (count < 0 && errno == EINTR) continue;
        if (count <= 0) return Outcome::Ended;
        received.append(buffer.data(), count);
        end = received.find('\n', received.size() - count);
    }
    line = received.substr(0, end);
    received.erase(0, end + 1);
    return Outcome::Done;
}

std::string ChildProcess::finish() {
    const pid_t id = std::exchange(m_handle->id, 0);
    if (id <= 0) return {};
    ::kill(-id, SIGKILL);
    int status = 0;
    while (::waitpid(id, &status, 0) < 0 && errno == EINTR) {
    }
    return WIFSIGNALED(status) ? ::strsignal(WTERMSIG(status))
                               : "exit status " + std::to_string(WEXITSTATUS(status));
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
