#pragma once

#include <cstdint>
#include <string>

namespace riffle {

/// A page's bytes, which must unpack to exactly that size. The codec is parquet.thrift's number. Throws
/// ParquetFault.
std::string unpackedPage(std::int64_t codec, std::string_view packed, std::size_t size);

} // namespace riffle
