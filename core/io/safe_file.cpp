#include "core/io/safe_file.h"

#include "core/base/errors.h"
#include "core/base/platform.h"

#include <fstream>
#include <memory>
#include <random>

namespace riffle {

namespace fs = std::filesystem;

void writeWhole(const std::string& path, const std::function<void(const ByteSink&)>& write) {
    const auto require = [&](bool holds, std::string_view cause = {}) {
        if (holds) return;
        throw DataError("Cannot write " + path + ": " +
                        (cause.empty() ? std::generic_category().message(errno) : std::string(cause)) + '.');
    };
    const fs::path target = realPath(path);
    require(fileType(target) != fs::file_type::directory, "it is a folder");
    // The rename would put a plain file in place of a pipe or a device, and would get past a lack of rights.
    require(isFileOrMissing(path), "it is not a regular file");
    require(!fileExists(target) || platform::mayWrite(path));

    const std::string draft =
        (target.parent_path() / (".riffle-" + std::to_string(std::random_device()()))).string();
    std::FILE* const unnamed = platform::openUnnamedFile(target.parent_path().string());
    const auto close = [](std::FILE* file) { std::fclose(file); };
    std::unique_ptr<std::FILE, decltype(close)> file(unnamed ? unnamed : std::fopen(draft.c_str(), "wbx"),
                                                     close);
    require(file != nullptr);
    std::error_code error;
    try {
        write([&](std::string_view bytes) {
            require(bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, file.get()) == 1);
        });
        require(std::fflush(file.get()) == 0 && platform::finishFile(file.get(), unnamed ? &draft : nullptr));
        file.reset();
        if (fileExists(target)) fs::permissions(draft, fs::status(target, error).permissions(), error);
        fs::rename(draft, target, error);
        require(!error, error.message());
    } catch (...) {
        file.reset();
        fs::remove(draft, error);
        throw;
    }
}

std::string readWhole(const std::string& path, std::uintmax_t mostMegabytes, std::string_view kind) {
    const auto refuse = [&](const std::string& cause) {
        throw DataError("Cannot open {}: {}.", path, cause);
    };
    if (!isFileOrMissing(path)) refuse("it is not a regular file");
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path, error);
    if (error) refuse(error.message());
    if (size > mostMegabytes << 20)
        refuse(fmt::format("at over {} MB, it is too large to be {}", mostMegabytes, kind));
    std::string text(size, 0);
    if (!std::ifstream(path, std::ios::binary).read(text.data(), std::ssize(text)))
        refuse(std::generic_category().message(errno));
    return text;
}

fs::file_type fileType(const fs::path& path) {
    std::error_code ignored;
    return fs::status(path, ignored).type();
}

bool isSameFile(const fs::path& a, const fs::path& b) {
    return fileExists(a) && realPath(a) == realPath(b);
}

fs::path realPath(const fs::path& path) {
    std::error_code error;
    const fs::path whole = fs::absolute(path, error);
    const fs::path real = fs::weakly_canonical(whole, error);
    return error ? whole : real;
}

} // namespace riffle
