#pragma once

#include "core/data/readers/parquet/thrift_tree.h"

#include <functional>
#include <optional>

namespace riffle {

/// How a column's values are stored. The numbers are those of parquet.thrift.
enum class PhysicalType { Boolean, Int32, Int64, Int96, Float, Double, Bytes, FixedBytes };

struct ColumnStorage {
    PhysicalType type = PhysicalType::Boolean;
    /// The bytes of a value; 0 for Bytes, whose lengths vary.
    std::size_t width = 0;
    /// The highest definition and repetition levels.
    unsigned definition = 0;
    unsigned repetition = 0;
};

/// One entry of a column: its levels and, unless it is null, its value as little-endian bytes.
struct ColumnEntry {
    unsigned definition = 0;
    unsigned repetition = 0;
    std::optional<std::string_view> value;
};

/// Decodes the pages of a column chunk, given its ColumnMetaData. `charge` is told of memory before it is
/// taken, and may throw. Throws ParquetFault.
void readColumnChunk(std::string_view file, const ThriftValue& chunk, const ColumnStorage& storage,
                     const std::function<void(std::size_t bytes)>& charge,
                     const std::function<void(const ColumnEntry&)>& use);

} // namespace riffle
