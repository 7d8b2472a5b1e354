#include "fingerprint.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <fmt/format.h>

namespace riffle {

std::optional<Fingerprint> fingerprintOf(const Source& source, const Progress& progress) {
    QFile file(QFile::decodeName(source.name.c_str()));
    if (source.kind != Source::Kind::File || source.live || !QFileInfo(file).isFile()) return std::nullopt;
    const auto refuse = [&] {
        throw DataError(fmt::format("Cannot read {}: {}.", source.name, file.errorString().toStdString()));
    };
    if (!file.open(QIODevice::ReadOnly)) refuse();

    QCryptographicHash hash(QCryptographicHash::Sha256);
    QByteArray block(1 << 20, Qt::Uninitialized);
    std::uint64_t bytes = 0;
    while (const qint64 count = file.read(block.data(), block.size())) {
        if (count < 0) refuse();
        hash.addData(QByteArrayView(block.constData(), count));
        bytes += count;
        progress.report(static_cast<double>(bytes) / std::max<qint64>(file.size(), 1));
    }
    return Fingerprint{bytes, hash.result().toHex().toStdString()};
}

std::string changedDataWarning(const Source& source, bool hasNotes) {
    return fmt::format("{} has changed since the experiment was saved, so the results may differ.{}",
                       source.name,
                       hasNotes ? " Notes go by row number: check that each is still on its item." : "");
}

} // namespace riffle
