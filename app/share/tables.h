#pragma once

#include "file_format.h"
#include "snapshot.h"

class QIODevice;

namespace riffle {

enum class TableKind {
    /// The summary's items.
    Summary,
    /// Every item so far, with its representative.
    Members,
    Unusual,
    /// Every algorithm's figures along the stream, and the baseline's.
    Curves,
};
std::string_view nameOf(TableKind kind);

/// As CSV or JSON. Throws Cancelled when asked to stop.
void writeTable(QIODevice& device, FileFormat format, TableKind kind, const Snapshot& snapshot,
                const Progress& progress = {});

} // namespace riffle
