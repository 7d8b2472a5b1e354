#pragma once

#include "core/io/file_format.h"

#include <QStringList>

#include <functional>

class QWidget;

namespace riffle {

struct DestinationRequest {
    QString title;
    QString proposedPath;
    /// The endings on offer, the usual one first.
    QStringList suffixes;
    std::function<void(const QString& path, FileFormat format)> onChosen;
    /// For a name whose ending is none of those.
    std::function<void(const QString& why)> onRefused;
};

void askForDestination(QWidget* window, DestinationRequest request);

} // namespace riffle
