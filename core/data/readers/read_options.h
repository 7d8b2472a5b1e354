#pragma once

#include "core/data/table/table.h"

#include <cstdint>
#include <map>

namespace riffle {

struct ReaderEntry;

/// Input past these is refused. They are far above real use, and keep a damaged file from taking all memory.
struct Limits {
    std::size_t rows = 50'000'000;
    std::size_t columns = 65'536;
    std::size_t cells = 2'000'000'000;
    /// The most bytes of one line, cell or JSON record.
    std::size_t recordBytes = std::size_t{64} << 20;
    std::size_t nesting = 64;
    std::uint64_t unpackedBytes = std::uint64_t{16} << 30;
    /// A workbook, archive or Parquet file is held in memory, as is each of a workbook's parts.
    std::uint64_t archiveBytes = std::uint64_t{2} << 30;
    /// Past `freeBytes`, data may unpack to at most so many times its packed size.
    std::uint64_t packingRatio = 300;
    std::uint64_t freeBytes = std::uint64_t{128} << 20;
    /// How many archives may lie within each other: a workbook in a zip file.
    int archiveDepth = 2;

    bool operator==(const Limits&) const = default;
};

/// How to read a file. Whatever is unset is told from the content.
struct ReadOptions {
    const ReaderEntry* format = nullptr;
    std::optional<char> separator;
    /// A name that ICU knows, such as windows-1251.
    std::optional<std::string> encoding;
    /// The line that names the columns, from 1; 0 if there is none.
    std::optional<std::size_t> headerLine;
    /// A workbook's sheet, by name or number; or the array of an NPZ archive.
    std::optional<std::string> sheet;
    std::optional<DecimalMark> decimal;
    std::optional<DateOrder> dateOrder;
    /// One more way to write "no value", such as -200.
    std::optional<std::string> missingMark;
    std::map<std::string, ColumnType> types;
    Limits limits;
    /// Live input has no footer, as it has no end; and unless it is strict, its malformed lines are skipped.
    enum class Arrival { Whole, Live, StrictLive } arrival = Arrival::Whole;

    bool operator==(const ReadOptions&) const = default;
};

} // namespace riffle
