#pragma once

#include "core/io/document/document.h"
#include "core/io/document/fingerprint.h"

// The `.riffle` format, which docs/riffle-format.md describes.
namespace riffle {

inline constexpr int kRiffleFormat = 2;

/// These two judge by the path's ending, in any letter case.
bool isRiffleFile(const std::string& path);
bool isLessonFile(const std::string& path);

struct SavedDocument {
    /// The data's path is absolute here, and relative in the file.
    Document document;
    std::optional<Fingerprint> fingerprint;
    /// In a journal: the file whose unsaved changes these are, if there is one.
    std::string recovers;

    bool operator==(const SavedDocument&) const = default;
};

/// `path` is where the text is, or will be. Throws a DataError that names the field. Does not look at the
/// data.
SavedDocument parseDocument(std::string_view text, const std::string& path);
std::string documentText(const SavedDocument& saved, const std::string& path);
SavedDocument readDocument(const std::string& path);

/// Piped data has no path to be read from again. The second throws a UsageError that says so.
bool isSavable(const Source& source);
void checkSavable(const Source& source);
/// Both are atomic, and throw DataError or UsageError. The second reads the data for its fingerprint.
void writeDocument(const SavedDocument& saved, const std::string& path);
void saveDocument(const Document& document, const std::string& path);

/// The data is a file, and it is not there.
bool dataIsMissing(const Source& source);

} // namespace riffle
