#include "core/data/readers/npy_reader.h"

#include "core/base/phrases.h"
#include "core/data/readers/catalog.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"

#include <fmt/format.h>

#include <bit>
#include <cmath>

namespace riffle {
namespace {

/// What follows a key of the header's dictionary.
std::string_view entryOf(std::string_view header, std::string_view key) {
    const std::size_t colon = header.find(':', header.find(key));
    return colon == std::string_view::npos ? std::string_view() : trimmed(header.substr(colon + 1));
}

std::uint64_t bitsOf(const char* bytes, std::size_t size, bool bigEndian) {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < size; ++i)
        bits = bits << 8 | static_cast<unsigned char>(bytes[bigEndian ? i : size - 1 - i]);
    return bits;
}

double halfFloat(std::uint64_t bits) {
    const int exponent = static_cast<int>(bits >> 10 & 31);
    const auto fraction = double(bits & 1'023);
    const double size = exponent == 31  ? NAN
                        : exponent == 0 ? std::ldexp(fraction, -24)
                                        : std::ldexp(1'024 + fraction, exponent - 25);
    return (bits & 0x8000) != 0 ? -size : size;
}

} // namespace

NpyArray::NpyArray(ByteStream& bytes) : m_bytes(bytes) {
    const auto refuse = [&](std::string_view cause) { return DataError("{} {}.", bytes.name(), cause); };
    const std::string start(bytes.read(8));
    if (start.size() < 8 || !start.starts_with("\x93NUMPY")) throw refuse("is not a NumPy array");
    const std::string_view lengthBytes = bytes.read(start[6] == 1 ? 2 : 4);
    const std::size_t length =
        std::min<std::uint64_t>(bitsOf(lengthBytes.data(), lengthBytes.size(), false), 1 << 20);
    const std::string_view header = bytes.read(length);
    const std::string_view type = entryOf(header, "descr");
    const std::string_view shape = entryOf(header, "shape");
    if (header.size() < length || type.size() < 5 || !shape.starts_with('('))
        throw refuse("has a NumPy header that is damaged or cut short");

    m_bigEndian = type[1] == '>';
    m_kind = type[2];
    m_size = type[3] - '0';
    const bool known = std::string_view("biuf").find(m_kind) != std::string_view::npos && m_size <= 8 &&
                       std::has_single_bit(m_size) && type[4] == type[0];
    if (!known || (m_kind == 'f' && m_size == 1))
        throw refuse(
            fmt::format("holds values of the NumPy type {}. Riffle reads booleans, integers and floats",
                        inQuotes(type.substr(0, type.find(", ")))));
    m_fortran = entryOf(header, "fortran_order").starts_with("True");
    for (std::string_view axis : splitTags(shape.substr(1, shape.find(')') - 1), TagStyle::Commas)) {
        if (axis.ends_with('L')) axis.remove_suffix(1);
        const auto size = parseIndex(axis);
        if (!size)
            throw refuse(
                fmt::format("has an axis of {}, which is damaged or past the limits", inQuotes(axis)));
        if (!m_shape.empty())
            m_width = std::min<std::uint64_t>(std::uint64_t{m_width} * *size, std::uint32_t(-1));
        m_shape.push_back(*size);
    }
    if (m_shape.empty()) m_shape = {1};
}

double NpyArray::valueOf(const char* bytes) const {
    const std::uint64_t bits = bitsOf(bytes, m_size, m_bigEndian);
    const std::size_t unused = 64 - 8 * m_size;
    if (m_kind == 'i') return double(static_cast<std::int64_t>(bits << unused) >> unused);
    if (m_kind != 'f') return double(bits);
    return m_size == 8   ? std::bit_cast<double>(bits)
           : m_size == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                         : halfFloat(bits);
}

std::size_t NpyArray::columnAt(std::size_t fortranIndex) const {
    std::size_t column = 0;
    for (std::size_t axis = 1; axis < m_shape.size(); fortranIndex /= m_shape[axis++])
        column = column * m_shape[axis] + fortranIndex % m_shape[axis];
    return column;
}

void NpyArray::readInto(TableBuilder& builder, const std::string& name) {
    builder.checkSize(rows(), builder.width() + m_width);
    const std::size_t first = builder.width();
    for (std::size_t column = 0; column < m_width; ++column)
        builder.addLateColumn(m_shape.size() == 1 ? name : name + std::to_string(column));

    const std::size_t count = rows() * m_width;
    std::size_t column = 0;
    for (std::size_t index = 0; index < count;) {
        const std::size_t wanted = std::min<std::size_t>(count - index, 8'192) * m_size;
        const std::string_view block = m_bytes.read(wanted);
        if (block.size() < wanted)
            throw DataError("{} is cut short: its header promises {}.", m_bytes.name(),
                            counted(count, "value"));
        for (std::size_t at = 0; at < wanted; at += m_size, ++index) {
            if (!m_fortran || index % rows() == 0)
                column = m_fortran ? columnAt(index / rows()) : index % m_width;
            builder[first + column].append(valueOf(block.data() + at));
        }
    }
    m_bytes.peek(1); // reaches the checksum of a packed file
}

const ReaderEntry kNpy{.name = "npy",
                       .magic = "\x93NUMPY",
                       .readBytes = [](ByteStream& bytes, const ReadOptions&, TableBuilder& builder) {
                           NpyArray array(bytes);
                           array.readInto(builder, "x");
                           builder.endRows(array.rows());
                       }};

} // namespace riffle
