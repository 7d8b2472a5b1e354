#include "core/io/file_format.h"

#include "core/base/errors.h"
#include "core/base/platform.h"
#include "core/experiment/experiment.h"
#include "core/io/safe_file.h"

#include <absl/strings/ascii.h>

namespace riffle {

std::string suffixOf(const std::string& path) {
    const std::string name = std::filesystem::path(path).filename().string();
    return name.find('.') == std::string::npos ? "" : absl::AsciiStrToLower(name.substr(name.rfind('.') + 1));
}

std::optional<FileFormat> fileFormatOf(const std::string& path) {
    using enum FileFormat;
    const std::string suffix = suffixOf(path);
    for (const auto& [name, format] : {std::pair("csv", Csv),
                                       {"json", Json},
                                       {"png", Raster},
                                       {"jpg", Raster},
                                       {"jpeg", Raster},
                                       {"svg", Svg},
                                       {"pdf", Pdf},
                                       {"gif", Gif},
                                       {"mp4", Mp4},
                                       {"html", Html},
                                       {"htm", Html},
                                       {"riffle", Riffle}})
        if (suffix == name) return format;

    return std::nullopt;
}

void checkDestination(const std::string& path, const Source& data) {
    const auto refuse = [&](const char* why) { throw DataError("Cannot write " + path + ": " + why); };
    const std::string folder = realPath(path).parent_path().string();
    if (fileType(folder) != std::filesystem::file_type::directory) refuse("there is no such folder.");
    if (fileType(path) == std::filesystem::file_type::directory) refuse("it is a folder.");
    if (!platform::mayWrite(folder) || (fileExists(path) && !platform::mayWrite(path)))
        refuse("permission denied. Choose another place.");
    if ((data.kind == Source::Kind::File && isSameFile(path, data.name)) || isSameFile(path, data.vectors))
        refuse("it is the data itself. Choose another name.");
}

} // namespace riffle
