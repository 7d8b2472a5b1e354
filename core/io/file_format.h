#pragma once

#include <optional>
#include <string>

namespace riffle {

/// Raster is PNG, or any other picture format that Qt writes.
enum class FileFormat { Csv, Json, Raster, Svg, Pdf, Gif, Mp4, Html, Riffle };

/// In lower case, without the dot.
std::string suffixOf(const std::string& path);
/// The format that the suffix stands for.
std::optional<FileFormat> fileFormatOf(const std::string& path);

constexpr bool isTable(FileFormat format) {
    return format == FileFormat::Csv || format == FileFormat::Json;
}
constexpr bool isStill(FileFormat format) {
    return format == FileFormat::Raster || format == FileFormat::Svg || format == FileFormat::Pdf;
}
constexpr bool isFilm(FileFormat format) {
    return format == FileFormat::Gif || format == FileFormat::Mp4;
}

/// Where an export goes.
struct Destination {
    std::string path;
    FileFormat format = FileFormat::Csv;
};

struct Source;

/// Finds early what would spoil a long export: no such folder, no right to write, or the data's own file.
/// Throws DataError.
void checkDestination(const std::string& path, const Source& data);

} // namespace riffle
