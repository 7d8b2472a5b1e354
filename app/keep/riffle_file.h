#pragma once

#include "document.h"
#include "fingerprint.h"

#include <QString>

// The `.riffle` format, which docs/riffle-format.md describes.
namespace riffle {

inline constexpr int kRiffleFormat = 2;

/// By its ending, in any letter case.
bool isRiffleFile(const QString& path);

struct SavedDocument {
    /// The data's path is absolute here, and relative in the file.
    Document document;
    std::optional<Fingerprint> fingerprint;
    /// In a journal: the file whose unsaved changes these are, if there is one.
    QString recovers;

    bool operator==(const SavedDocument&) const = default;
};

/// `path` is where the text is, or will be. Throws a DataError that names the field. Does not look at the
/// data.
SavedDocument parseDocument(std::string_view text, const QString& path);
std::string documentText(const SavedDocument& saved, const QString& path);
SavedDocument readDocument(const QString& path);

/// Piped data has no path to be read from again. The second throws a UsageError that says so.
bool isSavable(const Source& source);
void checkSavable(const Source& source);
/// Both are atomic, and throw DataError or UsageError. The second reads the data for its fingerprint.
void writeDocument(const SavedDocument& saved, const QString& path);
void saveDocument(const Document& document, const QString& path);

/// The data is a file, and it is not there.
bool dataIsMissing(const Source& source);

} // namespace riffle
