#include "riffle_file.h"

#include "safe_file.h"

#include <QFileInfo>
#include <fmt/format.h>

namespace riffle {

bool isRiffleFile(const QString& path) {
    return path.endsWith(".riffle", Qt::CaseInsensitive);
}

SavedDocument readDocument(const QString& path) {
    constexpr qint64 mostBytes = 64 << 20;
    const auto refuse = [&](const QString& cause) {
        throw DataError(QString("Cannot open %1: %2.").arg(path, cause).toStdString());
    };
    if (const QFileInfo info(path); info.exists() && !info.isFile()) refuse("it is not a regular file");
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) refuse(file.errorString());
    if (file.size() > mostBytes) refuse("at over 64 MB, it is too large to be a .riffle file");
    const QByteArray text = file.readAll();
    if (file.error() != QFileDevice::NoError) refuse(file.errorString());
    return parseDocument(text.toStdString(), path);
}

bool isSavable(const Source& source) {
    const QFileInfo file(QFile::decodeName(source.name.c_str()));
    return source.kind == Source::Kind::Demo || source.kind == Source::Kind::Drawn ||
           (source.kind == Source::Kind::File && (file.isFile() || !file.exists()));
}

void checkSavable(const Source& source) {
    if (!isSavable(source))
        throw UsageError("A .riffle file names its data by path, and data from standard input or a pipe has "
                         "none. Put the data in a file, and open that.");
}

void writeDocument(const SavedDocument& saved, const QString& path) {
    const Source& source = saved.document.experiment.source;
    checkSavable(source);
    if (source.kind == Source::Kind::File && QFileInfo::exists(path) &&
        QFileInfo(path) == QFileInfo(QFile::decodeName(source.name.c_str())))
        throw UsageError(fmt::format("{} is the data itself. Save under another name.", source.name));
    const std::string text = documentText(saved, path);
    writeWhole(path, [&](QIODevice& file) { writeBytes(file, text); });
}

void saveDocument(const Document& document, const QString& path) {
    writeDocument({document, fingerprintOf(document.experiment.source)}, path);
}

bool dataIsMissing(const Source& source) {
    return source.kind == Source::Kind::File && !QFileInfo::exists(QFile::decodeName(source.name.c_str()));
}

} // namespace riffle
