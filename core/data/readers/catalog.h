#pragma once

#include "core/data/readers/table_builder.h"
#include "core/data/readers/text_lines.h"

#include <array>

namespace riffle {

/// A text's first lines that are neither blank nor comments.
struct TextHead {
    std::vector<std::string_view> lines;
    /// Each line, divided at white space.
    std::vector<std::vector<std::string_view>> tokens;
    std::string_view fileName;
};

/// A file format. Its reader fills a builder, or throws a DataError that names the place that it cannot read.
struct ReaderEntry {
    /// The name for --format.
    std::string_view name;
    /// The name in the import dialog, which offers the text formats.
    std::string_view title;
    /// Null for the plain formats, which text_format.h tells apart, and for binary ones.
    bool (*recognises)(const TextHead& head) = nullptr;
    void (*readText)(TextLines& lines, const ReadOptions& options, TableBuilder& builder) = nullptr;
    /// The first bytes of a binary format.
    std::string_view magic;
    void (*readBytes)(ByteStream& bytes, const ReadOptions& options, TableBuilder& builder) = nullptr;
};

/// Picks the reader by the content, and runs it.
void readAnyFormat(ByteStream& bytes, const ReadOptions& options, TableBuilder& builder);

extern const ReaderEntry kDelimited, kWhitespace, kFixedWidth, kTransactions, kLines, kLog, kJson, kArff,
    kLibsvm, kNpy, kNpz, kXlsx, kParquet;
inline constexpr std::array kReaders{&kDelimited, &kWhitespace, &kFixedWidth, &kTransactions, &kLines,
                                     &kLog,       &kJson,       &kArff,       &kLibsvm,       &kNpy,
                                     &kNpz,       &kXlsx,       &kParquet};

} // namespace riffle
