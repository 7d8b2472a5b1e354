#pragma once

#include "core/data/readers/parquet/parquet_pages.h"

namespace riffle {

/// A leaf of a Parquet file's schema, and what its bytes mean.
struct ParquetColumn {
    enum class Kind { Flag, Number, Date, TimeOfDay, Text, Uuid };

    /// The names of its structs and its own, joined by dots.
    std::string name;
    ColumnStorage storage;
    /// In a list, an entry below this definition level is no element: its list is null or empty.
    unsigned elementLevel = 0;
    Kind kind = Kind::Number;
    bool isUnsigned = false;
    bool isDecimal = false;
    /// A whole number is so many times its value; for a date or a time, its seconds.
    double divisor = 1;

    /// For a Number, a Date or a TimeOfDay.
    double numberOf(std::string_view bytes) const;
    /// Any value as a cell. Whole numbers keep all their digits.
    std::string textOf(std::string_view bytes) const;
};

/// The leaves of a FileMetaData's schema, in order. Throws ParquetFault.
std::vector<ParquetColumn> parquetColumnsOf(const ThriftValue& schema);

} // namespace riffle
