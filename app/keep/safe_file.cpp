#include "safe_file.h"

#include "errors.h"

#include <QFileInfo>
#include <QSaveFile>
#include <optional>

namespace riffle {

namespace {

/// QSaveFile takes a write that a full disk cuts short for a success. Writing the rest brings out the error.
class InsistentSaveFile final : public QSaveFile {
public:
    using QSaveFile::QSaveFile;

    const std::optional<QString>& failure() const { return m_failure; }

private:
    qint64 writeData(const char* data, qint64 size) override {
        for (qint64 done = 0; done < size && !m_failure;) {
            const qint64 count = QSaveFile::writeData(data + done, size - done);
            if (count <= 0) m_failure = errorString();
            done += count;
        }
        return m_failure ? -1 : size;
    }

    std::optional<QString> m_failure;
};

} // namespace

void writeWhole(const QString& path, const std::function<void(QIODevice&)>& write) {
    const auto refuse = [&](const QString& cause) {
        throw DataError(QString("Cannot write %1: %2.").arg(path, cause).toStdString());
    };
    const QFileInfo old(path);
    if (old.isDir()) refuse("it is a folder");
    // The rename would put a plain file in place of the pipe or device.
    if (old.exists() && !old.isFile()) refuse("it is not a regular file");

    // Unbuffered, so that no write is left to fail later, in a flush.
    InsistentSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered)) refuse(file.errorString());
    write(file);
    if (file.failure()) refuse(*file.failure());
    if (!file.commit()) refuse(file.errorString());
}

} // namespace riffle
