#include "core/io/document/riffle_file.h"

#include "core/io/safe_file.h"

#include <absl/strings/match.h>

namespace riffle {

bool isRiffleFile(const std::string& path) {
    return absl::EndsWithIgnoreCase(path, ".riffle");
}

bool isLessonFile(const std::string& path) {
    return absl::EndsWithIgnoreCase(path, ".lesson");
}

SavedDocument readDocument(const std::string& path) {
    return parseDocument(readWhole(path, 64, "a .riffle file"), path);
}

bool isSavable(const Source& source) {

    return source.kind == Source::Kind::Demo || source.kind == Source::Kind::Drawn ||
           (source.kind == Source::Kind::File && isFileOrMissing(source.name));
}

void checkSavable(const Source& source) {
    if (!isSavable(source))
        throw UsageError("A .riffle file names its data by path, and data from standard input or a pipe has "
                         "none. Put the data in a file, and open that.");
}

void writeDocument(const SavedDocument& saved, const std::string& path) {
    const Source& source = saved.document.experiment.source;
    checkSavable(source);
    if (source.kind == Source::Kind::File && isSameFile(path, source.name))
        throw UsageError("{} is the data itself. Save under another name.", source.name);
    const std::string text = documentText(saved, path);
    writeWhole(path, [&](const ByteSink& put) { put(text); });
}

void saveDocument(const Document& document, const std::string& path) {
    writeDocument({document, fingerprintOf(document.experiment.source)}, path);
}

bool dataIsMissing(const Source& source) {
    return source.kind == Source::Kind::File && !fileExists(source.name);
}

} // namespace riffle
