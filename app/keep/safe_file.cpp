#include "safe_file.h"

#include "errors.h"

#include <QFileInfo>
#include <QSaveFile>

namespace riffle {

void writeWhole(const QString& path, const std::function<void(QIODevice&)>& write) {
    const auto refuse = [&](const QString& cause) {
        throw DataError(QString("Cannot write %1: %2.").arg(path, cause).toStdString());
    };
    const QFileInfo old(path);
    if (old.isDir()) refuse("it is a folder");
    // The rename would put a plain file in place of the pipe or device.
    if (old.exists() && !old.isFile()) refuse("it is not a regular file");

    // Unbuffered, because QSaveFile::commit overlooks a failure of its last flush.
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered)) refuse(file.errorString());
    write(file);
    if (file.error() != QFileDevice::NoError || !file.commit()) refuse(file.errorString());
}

} // namespace riffle
