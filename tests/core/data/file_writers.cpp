#include "tests/core/data/file_writers.h"

#include <zlib.h>

#include <algorithm>
#include <bit>

namespace riffle::testing {
namespace {

std::string littleEndian(std::uint64_t value, std::size_t size) {
    std::string bytes;
    for (; bytes.size() < size; value >>= 8) bytes += static_cast<char>(value & 0xFF);
    return bytes;
}

std::string deflated(std::string bytes, int windowBits) {
    z_stream stream{};
    deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, windowBits, 8, Z_DEFAULT_STRATEGY);
    std::string packed(deflateBound(&stream, bytes.size()), 0);
    stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

/// Half precision only for zero and for numbers that it holds exactly.
std::uint64_t floatBits(double value, std::size_t size) {
    if (size == 8) return std::bit_cast<std::uint64_t>(value);
    const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(value));
    if (size == 4 || bits == 0) return bits;
    return (bits >> 16 & 0x8000) | ((bits >> 23 & 0xFF) - 112) << 10 | (bits >> 13 & 0x3FF);
}

} // namespace

std::string gzipped(const std::string& bytes) {
    return deflated(bytes, 16 + MAX_WBITS);
}

std::string zipped(const Members& members) {
    std::string files;
    std::string directory;
    for (const auto& [name, content] : members) {
        const std::string packed = deflated(content, -MAX_WBITS);
        const auto checksum = crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
        const std::string attributes = littleEndian(20, 4) + littleEndian(Z_DEFLATED, 6) +
                                       littleEndian(checksum, 4) + littleEndian(packed.size(), 4) +
                                       littleEndian(content.size(), 4) + littleEndian(name.size(), 4);
        directory.append("PK\1\2").append(littleEndian(20, 2)).append(attributes).append(10, 0);
        directory.append(littleEndian(files.size(), 4)).append(name);
        files.append("PK\3\4").append(attributes).append(name).append(packed);
    }
    const std::string count = littleEndian(members.size(), 2);
    return files + directory + "PK\5\6" + littleEndian(0, 4) + count + count +
           littleEndian(directory.size(), 4) + littleEndian(files.size(), 6);
}

std::string npyOf(const std::string& type, const std::string& shape, const std::vector<double>& values,
                  bool fortran) {
    std::string header = "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") +
                         ", 'shape': " + shape + ", }";
    header.append(63 - (10 + header.size()) % 64, ' ') += '\n';
    std::string bytes = "\x93NUMPY" + littleEndian(1, 2) + littleEndian(header.size(), 2) + header;
    const std::size_t size = type[2] - '0';
    for (const double value : values) {
        std::string one =
            littleEndian(type[1] == 'f' ? floatBits(value, size) : static_cast<std::int64_t>(value), size);
        if (type[0] == '>') std::reverse(one.begin(), one.end());
        bytes += one;
    }
    return bytes;
}

std::string workbookOf(const Members& sheets, const std::vector<std::string>& sharedStrings, bool from1904) {
    Members parts;
    std::string list;
    std::string relations;
    for (const auto& [name, rows] : sheets) {
        const std::string id = "sheet" + std::to_string(parts.size() + 1);
        list.append("<sheet name='").append(name).append("' r:id='").append(id).append("'/>");
        relations.append("<Relationship Id='").append(id).append("' Target='worksheets/" + id + ".xml'/>");
        parts.emplace_back("xl/worksheets/" + id + ".xml",
                           "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    }
    std::string strings;
    for (const std::string& text : sharedStrings) strings += "<si><t>" + text + "</t></si>";
    parts.emplace_back("xl/sharedStrings.xml", "<sst>" + strings + "</sst>");
    parts.emplace_back(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='dd/mm/yyyy\\ hh:mm'/></numFmts>"
        "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>");
    parts.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    parts.emplace_back("xl/workbook.xml", "<workbook><workbookPr date1904='" +
                                              std::to_string(from1904 ? 1 : 0) + "'/><sheets>" + list +
                                              "</sheets></workbook>");
    return zipped(parts);
}

} // namespace riffle::testing
