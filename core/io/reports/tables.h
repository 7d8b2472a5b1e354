#pragma once

#include "core/io/file_format.h"
#include "core/io/reports/snapshot.h"
#include "core/io/safe_file.h"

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
void writeTable(const ByteSink& sink, FileFormat format, TableKind kind, const Snapshot& snapshot,
                const Progress& progress = {});

} // namespace riffle
