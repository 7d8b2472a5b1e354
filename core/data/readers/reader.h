#pragma once

#include "table_builder.h"
#include "text_lines.h"

// The readers. Each fills a builder, and throws a DataError that names the place for input that it cannot
// read.
namespace riffle {

/// CSV and its kin. A separator of ' ' stands for any run of white space.
void readDelimited(TextLines& lines, char separator, const ReadOptions& options, TableBuilder& builder);
void readOneSetALine(TextLines& lines, TableBuilder& builder);
void readOneDocumentALine(TextLines& lines, TableBuilder& builder);
void readLibsvm(TextLines& lines, TableBuilder& builder);
void readArff(TextLines& lines, TableBuilder& builder);
/// An array of records, one record a line, or one object that holds either its records or its columns.
void readJson(TextLines& lines, const ReadOptions& options, TableBuilder& builder);
void readNpy(ByteStream& bytes, TableBuilder& builder);
/// A workbook, or an NPZ archive.
void readArchive(ByteStream& bytes, const ReadOptions& options, const Progress& progress,
                 TableBuilder& builder);

} // namespace riffle
