#pragma once

#include "core/base/progress.h"
#include "core/experiment/experiment.h"

namespace riffle {

/// Tells one content of a data file from another.
struct Fingerprint {
    std::uint64_t bytes = 0;
    /// In lower-case hexadecimal, as sha256sum prints it.
    std::string sha256;

    bool operator==(const Fingerprint&) const = default;
};

/// Reads the whole file. None for a demo, a pipe, or a file that is followed as it grows. Throws DataError or
/// Cancelled.
std::optional<Fingerprint> fingerprintOf(const Source& source, const Progress& progress = {});

/// What to tell whoever opens a document whose data no longer has its fingerprint.
std::string changedDataWarning(const Source& source, bool hasNotes);

} // namespace riffle
