#pragma once

#include <QIODevice>

#include <functional>

namespace riffle {

/// Replaces the file in one step, or not at all: if a write fails or `write` throws, the old file stays
/// whole. Throws a DataError that names the path and the cause.
void writeWhole(const QString& path, const std::function<void(QIODevice&)>& write);

/// A failure is left for `writeWhole` to report.
inline void writeBytes(QIODevice& device, QByteArrayView bytes) {
    device.write(bytes.data(), bytes.size());
}

} // namespace riffle
