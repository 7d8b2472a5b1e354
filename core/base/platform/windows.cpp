#include "core/base/platform.h"

#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <algorithm>
#include <cstdio>
#include <fcntl.h>
#include <filesystem>
#include <io.h>
#include <limits>
#include <system_error>
#include <thread>

namespace riffle::platform {
namespace {

[[noreturn]] void throwLastError() {
    throw std::system_error(static_cast<int>(GetLastError()), std::system_category());
}

/// Others may still write to the file, rename it or delete it.
HANDLE openShared(const std::filesystem::path& path) {
    return CreateFileW(path.c_str(), GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                       nullptr, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, nullptr);
}

/// Whether a read would return at once. A pipe cannot be waited on, only asked.
bool isReadable(HANDLE input) {
    if (GetFileType(input) != FILE_TYPE_PIPE)
        return GetFileType(input) == FILE_TYPE_DISK || WaitForSingleObject(input, 0) == WAIT_OBJECT_0;
    DWORD waiting = 0;
    return !PeekNamedPipe(input, nullptr, 0, nullptr, &waiting, nullptr) || waiting > 0;
}

} // namespace

struct LiveInput::Handle {
    /// Empty for standard input, which is not ours to close.
    std::filesystem::path path;
    HANDLE input = INVALID_HANDLE_VALUE;
};

LiveInput::LiveInput(const std::optional<std::string>& path) : m_handle(std::make_unique<Handle>()) {
    if (path) m_handle->path = std::u8string(path->begin(), path->end());
    m_handle->input = path ? openShared(m_handle->path) : GetStdHandle(STD_INPUT_HANDLE);
    if (m_handle->input == INVALID_HANDLE_VALUE) throwLastError();
}

LiveInput::~LiveInput() {
    if (!m_handle->path.empty()) CloseHandle(m_handle->input);
}

bool LiveInput::isNamedFile() const {
    return !m_handle->path.empty() && GetFileType(m_handle->input) == FILE_TYPE_DISK;
}

std::optional<std::size_t> LiveInput::read(std::span<char> buffer, std::chrono::milliseconds patience) {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (!isReadable(m_handle->input)) {
        if (std::chrono::steady_clock::now() >= deadline) return std::nullopt;
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    DWORD count = 0;
    if (ReadFile(m_handle->input, buffer.data(), static_cast<DWORD>(buffer.size()), &count, nullptr))
        return count;
    if (GetLastError() == ERROR_BROKEN_PIPE) return 0;
    throwLastError();
}

LiveInput::FileState LiveInput::fileState(std::uint64_t bytesRead) const {
    BY_HANDLE_FILE_INFORMATION opened{};
    if (!GetFileInformationByHandle(m_handle->input, &opened)) return FileState::Growing;
    if (HANDLE again = openShared(m_handle->path); again != INVALID_HANDLE_VALUE) {
        BY_HANDLE_FILE_INFORMATION named = opened;
        GetFileInformationByHandle(again, &named);
        CloseHandle(again);
        if (named.nFileIndexHigh != opened.nFileIndexHigh || named.nFileIndexLow != opened.nFileIndexLow)
            return FileState::Replaced;
    }
    const std::uint64_t size = (std::uint64_t{opened.nFileSizeHigh} << 32) | opened.nFileSizeLow;
    return size < bytesRead ? FileState::CutShort : FileState::Growing;
}

/// Not written for Windows: starting one fails, and a script's entrant says so.
struct ChildProcess::Handle {};

ChildProcess::ChildProcess(std::vector<std::string> /*arguments*/, std::vector<std::string> /*variables*/) {
    throw std::system_error(std::make_error_code(std::errc::function_not_supported));
}

ChildProcess::~ChildProcess() = default;

ChildProcess::Outcome ChildProcess::send(std::string_view /*bytes*/, Deadline /*deadline*/) {
    return Outcome::Ended;
}

ChildProcess::Outcome ChildProcess::receiveLine(std::string& /*line*/, Deadline /*deadline*/) {
    return Outcome::Ended;
}

std::string ChildProcess::finish() {
    return {};
}

std::FILE* openUnnamedFile(const std::string& /*folder*/) {
    return nullptr;
}

bool finishFile(std::FILE* file, const std::string* /*name*/) {
    return ::_commit(::_fileno(file)) == 0;
}

bool mayWrite(const std::string& path) {
    return ::_access(path.c_str(), 2) == 0;
}

void readStandardInputAsBytes() {
    _setmode(_fileno(stdin), _O_BINARY);
}

bool standardErrorIsTerminal() {
    return _isatty(_fileno(stderr)) != 0;
}

double memoryLimit() {
    double least = std::numeric_limits<double>::infinity();
    if (MEMORYSTATUSEX status{.dwLength = sizeof status}; GlobalMemoryStatusEx(&status))
        least = double(std::min(status.ullTotalPhys, status.ullTotalVirtual));
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION job{};
    if (!QueryInformationJobObject(nullptr, JobObjectExtendedLimitInformation, &job, sizeof job, nullptr))
        return least;
    const DWORD limits = job.BasicLimitInformation.LimitFlags;
    if (limits & JOB_OBJECT_LIMIT_PROCESS_MEMORY) least = std::min(least, double(job.ProcessMemoryLimit));
    if (limits & JOB_OBJECT_LIMIT_JOB_MEMORY) least = std::min(least, double(job.JobMemoryLimit));
    return least;
}

void preferHugePages(std::span<std::byte> /*block*/) {} // Windows gives them only at allocation, by privilege

void lowerThreadPriority() {
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

} // namespace riffle::platform
