#include "core/data/readers/parquet/parquet_pages.h"

#include "core/data/readers/binary_values.h"
#include "core/data/readers/parquet/parquet_codecs.h"

#include <algorithm>

namespace riffle {
namespace {

// The numbers of parquet.thrift.
enum PageType { DataPage = 0, DictionaryPage = 2, DataPageV2 = 3 };
enum PageEncoding {
    PlainValues = 0,
    PlainDictionary = 2,
    RunLength = 3,
    DeltaPacked = 5,
    DeltaLengths = 6,
    DeltaStrings = 7,
    RunLengthDictionary = 8,
    ByteStreamSplit = 9
};

using PageValues = std::vector<std::string_view>;
using Charge = std::function<void(std::size_t)>;

std::string_view takeBytes(std::string_view& bytes, std::uint64_t count) {
    requireSound(count <= bytes.size());
    const std::string_view taken = bytes.substr(0, count);
    bytes.remove_prefix(count);
    return taken;
}

std::string_view takeWithLength(std::string_view& bytes) {
    const std::uint64_t length = bitsOf(takeBytes(bytes, 4));
    return takeBytes(bytes, length);
}

std::uint64_t takeVarint(std::string_view& bytes) {
    std::uint64_t value = 0;
    for (int shift = 0;; shift += 7) {
        requireSound(shift < 64);
        const std::uint64_t byte = bitsOf(takeBytes(bytes, 1));
        value |= (byte & 127) << shift;
        if (byte < 128) return value;
    }
}

std::uint64_t takeZigzag(std::string_view& bytes) {
    const std::uint64_t value = takeVarint(bytes);
    return value >> 1 ^ (0 - (value & 1));
}

/// The index-th of numbers of `width` bits, packed from the low end.
std::uint64_t packedAt(std::string_view bytes, std::size_t index, unsigned width) {
    if (width == 0) return 0;
    const std::size_t bit = index * width;
    requireSound((bit + width + 7) / 8 <= bytes.size());
    std::uint64_t value =
        bitsOf(bytes.substr(bit / 8, std::min<std::size_t>(8, (bit % 8 + width + 7) / 8))) >> bit % 8;
    if (bit % 8 + width > 64) value |= bitsOf(bytes.substr(bit / 8 + 8, 1)) << (64 - bit % 8);
    return width == 64 ? value : value & ((std::uint64_t{1} << width) - 1);
}

/// The hybrid of runs and packed groups of eight, in which levels and dictionary indices are written.
std::vector<std::uint32_t> runLengthDecoded(std::string_view bytes, unsigned width, std::size_t count) {
    requireSound(width <= 32);
    std::vector<std::uint32_t> values;
    values.reserve(count);
    while (values.size() < count) {
        const std::uint64_t header = takeVarint(bytes);
        const std::size_t length = std::min<std::uint64_t>(header >> 1, count);
        if ((header & 1) == 0) {
            values.resize(std::min(count, values.size() + length),
                          static_cast<std::uint32_t>(bitsOf(takeBytes(bytes, (width + 7) / 8))));
            continue;
        }
        const std::string_view groups = takeBytes(bytes, std::min(bytes.size(), length * width));
        for (std::size_t i = 0; i < 8 * length && values.size() < count; ++i)
            values.push_back(static_cast<std::uint32_t>(packedAt(groups, i, width)));
    }
    return values;
}

/// Sums wrap around, as the format intends.
std::vector<std::uint64_t> takeDeltas(std::string_view& bytes, std::size_t count) {
    const std::uint64_t blockSize = takeVarint(bytes);
    const std::uint64_t miniblocks = takeVarint(bytes);
    const std::uint64_t total = takeVarint(bytes);
    requireSound(total == count && miniblocks > 0 && blockSize >= miniblocks && blockSize <= 1 << 24);
    std::vector<std::uint64_t> values{takeZigzag(bytes)};
    while (values.size() < count) {
        const std::uint64_t least = takeZigzag(bytes);
        for (const unsigned char width : takeBytes(bytes, miniblocks)) {
            if (values.size() >= count) break;
            requireSound(width <= 64);
            const std::string_view packed =
                takeBytes(bytes, std::min<std::uint64_t>(bytes.size(), blockSize / miniblocks * width / 8));
            for (std::size_t i = 0; i < blockSize / miniblocks && values.size() < count; ++i)
                values.push_back(values.back() + least + packedAt(packed, i, width));
        }
    }
    values.resize(count);
    return values;
}

PageValues takeDeltaLengthValues(std::string_view& bytes, std::size_t count) {
    PageValues values;
    for (const std::uint64_t length : takeDeltas(bytes, count))
        values.push_back(takeBytes(bytes, length & 0xFFFF'FFFF));
    return values;
}

std::string_view flagBytes(std::uint64_t flag) {
    return flag != 0 ? std::string_view("\1", 1) : std::string_view("\0", 1);
}

PageValues plainValues(std::string_view bytes, const ColumnStorage& storage, std::size_t count) {
    PageValues values;
    for (std::size_t i = 0; i < count; ++i)
        values.push_back(storage.type == PhysicalType::Boolean ? flagBytes(packedAt(bytes, i, 1))
                         : storage.width == 0                  ? takeWithLength(bytes)
                                                               : takeBytes(bytes, storage.width));
    return values;
}

/// The values may view `scratch`.
PageValues decodedValues(std::int64_t encoding, std::string_view bytes, const ColumnStorage& storage,
                         std::size_t count, const PageValues& dictionary, std::string& scratch,
                         const Charge& charge) {
    PageValues values;
    if (count == 0) return values;
    switch (encoding) {
    case PlainValues: return plainValues(bytes, storage, count);
    case PlainDictionary:
    case RunLengthDictionary: {
        const auto width = static_cast<unsigned>(bitsOf(takeBytes(bytes, 1)));
        for (const std::uint32_t index : runLengthDecoded(bytes, width, count)) {
            requireSound(index < dictionary.size());
            values.push_back(dictionary[index]);
        }
        return values;
    }
    case RunLength:
        requireSound(storage.type == PhysicalType::Boolean);
        for (const std::uint32_t flag : runLengthDecoded(takeWithLength(bytes), 1, count))
            values.push_back(flagBytes(flag));
        return values;
    case DeltaPacked:
        requireSound(storage.type == PhysicalType::Int32 || storage.type == PhysicalType::Int64);
        for (const std::uint64_t value : takeDeltas(bytes, count))
            for (std::size_t byte = 0; byte < storage.width; ++byte)
                scratch += static_cast<char>(value >> 8 * byte);
        return plainValues(scratch, storage, count);
    case DeltaLengths: requireSound(storage.width == 0); return takeDeltaLengthValues(bytes, count);
    case DeltaStrings: {
        const std::vector<std::uint64_t> shared = takeDeltas(bytes, count);
        std::vector<std::size_t> starts;
        std::string value;
        for (const std::string_view ending : takeDeltaLengthValues(bytes, count)) {
            const std::size_t kept = shared[starts.size()] & 0xFFFF'FFFF;
            requireSound(kept <= value.size() &&
                         (storage.width == 0 || kept + ending.size() == storage.width));
            charge(kept);
            starts.push_back(scratch.size());
            scratch += value.erase(kept).append(ending);
        }
        starts.push_back(scratch.size());
        for (std::size_t i = 0; i < count; ++i)
            values.push_back(std::string_view(scratch).substr(starts[i], starts[i + 1] - starts[i]));
        return values;
    }
    case ByteStreamSplit:
        requireSound(storage.width > 0 && bytes.size() / storage.width >= count);
        for (std::size_t i = 0; i < count; ++i)
            for (std::size_t byte = 0; byte < storage.width; ++byte) scratch += bytes[byte * count + i];
        return plainValues(scratch, storage, count);
    default:
        throw ParquetFault("uses an encoding that Riffle does not know. Save it again with pandas or DuckDB");
    }
}

std::vector<std::uint32_t> levelsOf(std::string_view bytes, unsigned highest, std::size_t count) {
    return highest == 0 ? std::vector<std::uint32_t>(count)
                        : runLengthDecoded(bytes, std::bit_width(highest), count);
}

} // namespace

void readColumnChunk(std::string_view file, const ThriftValue& chunk, const ColumnStorage& storage,
                     const Charge& charge, const std::function<void(const ColumnEntry&)>& use) {
    const std::int64_t codec = chunk[4].number;
    const std::size_t firstData = chunk[9].size();
    const std::size_t dictionaryAt = chunk[11].size();
    takeBytes(file,
              dictionaryAt > 0 && (dictionaryAt < firstData || firstData == 0) ? dictionaryAt : firstData);
    std::string dictionaryBytes;
    PageValues dictionary;
    for (std::size_t left = chunk[5].size(); left > 0;) {
        const ThriftValue header = takeThriftStruct(file);
        const std::int64_t type = header[1].number;
        std::size_t size = header[2].size();
        std::string_view packed = takeBytes(file, header[3].size());
        if (type != DataPage && type != DataPageV2 && type != DictionaryPage) continue;
        const ThriftValue& page = header[type == DataPage ? 5 : type == DictionaryPage ? 7 : 8];
        const std::size_t count = page[1].size();
        requireSound(count < 1U << 31 && size < 1U << 31);
        charge(size + count * sizeof(double));
        if (type == DictionaryPage) {
            dictionary = plainValues(dictionaryBytes = unpackedPage(codec, packed, size), storage, count);
            continue;
        }
        requireSound(count <= left);
        left -= count;

        // In the second version the levels stand unpacked before the values.
        std::string_view repetitions = takeBytes(packed, type == DataPageV2 ? page[6].size() : 0);
        std::string_view definitions = takeBytes(packed, type == DataPageV2 ? page[5].size() : 0);
        requireSound(size >= repetitions.size() + definitions.size());
        size -= repetitions.size() + definitions.size();
        const std::string plain =
            unpackedPage(type == DataPageV2 && page.has(7) && page[7].number == 0 ? 0 : codec, packed, size);
        std::string_view bytes = plain;
        if (type == DataPage && storage.definition > 0 && page[3].number != RunLength)
            throw ParquetFault(
                "has its nulls in an encoding from before 2015. Save it again with pandas or DuckDB");
        if (type == DataPage && storage.repetition > 0) repetitions = takeWithLength(bytes);
        if (type == DataPage && storage.definition > 0) definitions = takeWithLength(bytes);
        const auto repeated = levelsOf(repetitions, storage.repetition, count);
        const auto defined = levelsOf(definitions, storage.definition, count);

        std::string scratch;
        const PageValues values =
            decodedValues(page[type == DataPage ? 2 : 4].number, bytes, storage,
                          std::ranges::count(defined, storage.definition), dictionary, scratch, charge);
        auto value = values.begin();
        for (std::size_t i = 0; i < count; ++i)
            use({defined[i], repeated[i],
                 defined[i] == storage.definition ? std::optional(*value++) : std::nullopt});
    }
}

} // namespace riffle
