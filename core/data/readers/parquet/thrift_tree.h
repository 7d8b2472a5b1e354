#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace riffle {

/// Says what is wrong with a Parquet file; the reader adds its name and the column.
struct ParquetFault : std::runtime_error {
    using std::runtime_error::runtime_error;
};

inline void requireSound(bool holds) {
    if (!holds) throw ParquetFault("is cut short or damaged. Get a whole copy of it");
}

/// A Thrift value, read without a schema. A struct's fields go by their numbers in Apache's parquet.thrift.
struct ThriftValue {
    std::int16_t id = 0;
    std::int64_t number = 0;
    std::string text;
    /// A struct's fields, or a list's elements.
    std::vector<ThriftValue> members;

    bool has(int field) const;
    /// An empty value for a field that is not there.
    const ThriftValue& operator[](int field) const;
    /// The number, which must not be negative.
    std::size_t size() const {
        requireSound(number >= 0);
        return static_cast<std::size_t>(number);
    }
};

/// Takes a struct in the compact protocol off the bytes. Throws ParquetFault.
ThriftValue takeThriftStruct(std::string_view& bytes);

} // namespace riffle
