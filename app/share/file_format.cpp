#include "file_format.h"

#include "errors.h"
#include "experiment.h"

#include <QFileInfo>
#include <QImageWriter>

namespace riffle {

std::optional<FileFormat> fileFormatOf(const QString& path) {
    using enum FileFormat;
    const QString suffix = QFileInfo(path).suffix().toLower();
    for (const auto& [name, format] : {std::pair("csv", Csv),
                                       {"json", Json},
                                       {"png", Raster},
                                       {"svg", Svg},
                                       {"pdf", Pdf},
                                       {"gif", Gif},
                                       {"mp4", Mp4},
                                       {"html", Html},
                                       {"htm", Html},
                                       {"riffle", Riffle}})
        if (suffix == name) return format;
    if (QImageWriter::supportedImageFormats().contains(suffix.toLatin1())) return Raster;
    return std::nullopt;
}

void checkDestination(const QString& path, const Source& data) {
    const auto refuse = [&](const char* why) {
        throw DataError("Cannot write " + path.toStdString() + ": " + why);
    };
    const QFileInfo file(path);
    const QFileInfo folder(file.absolutePath());
    if (!folder.isDir()) refuse("there is no such folder.");
    if (file.isDir()) refuse("it is a folder.");
    if (!folder.isWritable() || (file.exists() && !file.isWritable()))
        refuse("permission denied. Choose another place.");
    if (data.kind == Source::Kind::File && file.exists() &&
        file == QFileInfo(QFile::decodeName(data.name.c_str())))
        refuse("it is the data itself. Choose another name.");
}

} // namespace riffle
