#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

/// All that depends on the operating system. platform/ has a POSIX and a Windows side.
namespace riffle::platform {

/// A pipe or a growing file, read without blocking for longer than asked. Failures throw std::system_error.
class LiveInput {
public:
    enum class FileState { Growing, Replaced, CutShort };

    /// Opens the path, or standard input without one.
    explicit LiveInput(const std::optional<std::string>& path);
    ~LiveInput();
    LiveInput(const LiveInput&) = delete;
    LiveInput& operator=(const LiveInput&) = delete;

    /// Whether the path names an ordinary file, which may grow after its end has been read.
    bool isNamedFile() const;
    /// The count of bytes read: 0 at the end of the input, and none if nothing came within `patience`.
    std::optional<std::size_t> read(std::span<char> buffer, std::chrono::milliseconds patience);
    /// What has become of a named file, of which so many bytes were read.
    FileState fileState(std::uint64_t bytesRead) const;

private:
    struct Handle;
    std::unique_ptr<Handle> m_handle;
};

/// A program in a process of its own, spoken to in lines through its standard input, which works both ways.
/// What it prints is dropped. It and its children are killed with this object.
class ChildProcess {
public:
    using Deadline = std::chrono::steady_clock::time_point;
    enum class Outcome { Done, TimedOut, Ended };

    /// Looks for the program on the PATH. The variables are NAME=VALUE. Throws std::system_error.
    ChildProcess(std::vector<std::string> arguments, std::vector<std::string> variables);
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    Outcome send(std::string_view bytes, Deadline deadline);
    Outcome receiveLine(std::string& line, Deadline deadline);
    /// Ends it if need be, and says how it ended: "exit status 3", or a signal's name.
    std::string finish();

private:
    struct Handle;
    std::unique_ptr<Handle> m_handle;
};

/// A new file in that folder that has no name yet, so that a killed process leaves nothing. Null where the
/// system has none.
std::FILE* openUnnamedFile(const std::string& folder);
/// Waits until a flushed file is on the disk, and gives an unnamed one that name. Sets errno if it fails.
bool finishFile(std::FILE* file, const std::string* name);

bool mayWrite(const std::string& path);

/// Stops the system from translating line ends in std::cin, which may carry gzip or a workbook.
void readStandardInputAsBytes();
bool standardErrorIsTerminal();

/// The bytes that this process can have: the least of the physical memory and the limits set on it.
double memoryLimit();
/// Advises that a large block is about to be filled from end to end. The system may ignore it.
void preferHugePages(std::span<std::byte> block);

/// Lowers the calling thread's priority by a small step, where the system can do so for one thread.
void lowerThreadPriority();

} // namespace riffle::platform
