#pragma once

#include <filesystem>
#include <functional>
#include <string>

namespace riffle {

using ByteSink = std::function<void(std::string_view)>;

/// Replaces the file in one step, or not at all: if a write fails or `write` throws, the old file stays
/// whole. Throws a DataError that names the path and the cause.
void writeWhole(const std::string& path, const std::function<void(const ByteSink&)>& write);

/// The bytes of a regular file of at most so many megabytes. Throws a DataError that names the path and the
/// cause; `kind` completes "too large to be".
std::string readWhole(const std::string& path, std::uintmax_t mostMegabytes, std::string_view kind);

// These throw nothing: a path that cannot be reached is one that is not there.
std::filesystem::file_type fileType(const std::filesystem::path& path);
inline bool fileExists(const std::filesystem::path& path) {
    return std::filesystem::exists(std::filesystem::file_status(fileType(path)));
}
inline bool isFileOrMissing(const std::filesystem::path& path) {
    return !fileExists(path) || fileType(path) == std::filesystem::file_type::regular;
}
bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b);
/// The absolute path, with the links resolved as far as it exists.
std::filesystem::path realPath(const std::filesystem::path& path);

} // namespace riffle
