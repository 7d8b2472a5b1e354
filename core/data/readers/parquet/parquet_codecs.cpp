#include "core/data/readers/parquet/parquet_codecs.h"

#include "core/data/readers/binary_values.h"
#include "core/data/readers/parquet/thrift_tree.h"

#include <brotli/decode.h>
#include <lz4.h>
#include <snappy-c.h>
#include <zlib.h>
#include <zstd.h>

namespace riffle {
namespace {

enum class Codec { None, Snappy, Gzip, Lzo, Brotli, HadoopLz4, Zstd, RawLz4 };

bool inflated(std::string_view packed, std::string& plain) {
    z_stream stream{};
    if (inflateInit2(&stream, 32 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
    stream.avail_in = static_cast<uInt>(packed.size());
    stream.next_out = reinterpret_cast<Bytef*>(plain.data());
    stream.avail_out = static_cast<uInt>(plain.size());
    int status = Z_OK;
    // A page may hold several gzip members.
    while ((status = inflate(&stream, Z_FINISH)) == Z_STREAM_END && stream.avail_out > 0 &&
           stream.avail_in > 0)
        inflateReset(&stream);
    inflateEnd(&stream);
    return status == Z_STREAM_END && stream.avail_out == 0;
}

bool rawLz4(std::string_view packed, char* plain, std::size_t size) {
    return LZ4_decompress_safe(packed.data(), plain, static_cast<int>(packed.size()),
                               static_cast<int>(size)) == static_cast<int>(size);
}

/// Blocks, each after its two sizes. Some writers gave this codec's number to a raw block.
bool hadoopLz4(std::string_view packed, std::string& plain) {
    std::size_t done = 0;
    for (std::string_view rest = packed; rest.size() >= 8;) {
        const std::size_t size = bitsOf(rest.substr(0, 4), true);
        const std::string_view block = rest.substr(8, bitsOf(rest.substr(4, 4), true));
        if (size > plain.size() - done || !rawLz4(block, plain.data() + done, size)) break;
        if ((done += size) == plain.size()) return true;
        rest.remove_prefix(8 + block.size());
    }
    return rawLz4(packed, plain.data(), plain.size());
}

} // namespace

std::string unpackedPage(std::int64_t codec, std::string_view packed, std::size_t size) {
    requireSound(size < 1U << 31 && packed.size() < 1U << 31);
    std::string plain(size, 0);
    if (size == 0) return plain;
    std::size_t made = size;
    bool isSound = false;
    switch (codec >= 0 && codec <= 7 ? static_cast<Codec>(codec) : Codec::Lzo) {
    case Codec::None: isSound = packed.copy(plain.data(), size) == size; break;
    case Codec::Snappy:
        isSound = snappy_uncompress(packed.data(), packed.size(), plain.data(), &made) == SNAPPY_OK;
        break;
    case Codec::Gzip: isSound = inflated(packed, plain); break;
    case Codec::Brotli:
        isSound = BrotliDecoderDecompress(packed.size(), reinterpret_cast<const std::uint8_t*>(packed.data()),
                                          &made, reinterpret_cast<std::uint8_t*>(plain.data())) ==
                  BROTLI_DECODER_RESULT_SUCCESS;
        break;
    case Codec::HadoopLz4: isSound = hadoopLz4(packed, plain); break;
    case Codec::Zstd:
        isSound = ZSTD_decompress(plain.data(), size, packed.data(), packed.size()) == size;
        break;
    case Codec::RawLz4: isSound = rawLz4(packed, plain.data(), size); break;
    case Codec::Lzo:
        throw ParquetFault("is packed with LZO or an unknown codec. Save it with Snappy or Zstandard");
    }
    requireSound(isSound && made == size);
    return plain;
}

} // namespace riffle
