#include "core/data/readers/numpy/npy_reader.h"

#include "core/base/phrases.h"
#include "core/data/readers/binary_values.h"
#include "core/data/readers/catalog.h"
#include "core/data/table/cell_lists.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/tokens.h"

#include <fmt/format.h>
#include <unicode/unistr.h>

#include "core/base/large_block.h"
#include <bit>
#include <cmath>
#include <limits>

namespace riffle {
namespace {

/// What follows a key of the header's dictionary.
std::string_view entryOf(std::string_view header, std::string_view key) {
    const std::size_t colon = header.find(':', header.find(key));
    return colon == std::string_view::npos ? std::string_view() : trimmed(header.substr(colon + 1));
}

} // namespace

NpyArray::NpyArray(ByteStream& bytes) : m_bytes(bytes) {
    const auto refuse = [&](std::string_view cause) { return DataError("{} {}.", bytes.name(), cause); };
    const std::string start(bytes.read(8));
    if (start.size() < 8 || !start.starts_with("\x93NUMPY")) throw refuse("is not a NumPy array");
    const std::string_view lengthBytes = bytes.read(start[6] == 1 ? 2 : 4);
    const std::size_t length = std::min<std::uint64_t>(bitsOf(lengthBytes), 1 << 20);
    const std::string_view header = bytes.read(length);
    const std::string_view type = entryOf(header, "descr");
    const std::string_view shape = entryOf(header, "shape");
    if (header.size() < length || type.size() < 5 || !shape.starts_with('('))
        throw refuse("has a NumPy header that is damaged or cut short");

    if (!type.starts_with('[')) addField({}, type.substr(1, type.find(type[0], 1) - 1), 1);
    // A structured array lists (name, type) or (name, type, shape).
    for (std::string_view rest = type.starts_with('[') ? trimmed(type.substr(1)) : "";
         rest.starts_with('(');) {
        std::optional<std::vector<std::string>> parts;
        std::size_t end = 0;
        for (int tries = 0; !parts && tries < 8 && (end = rest.find(')', end + 1)) != rest.npos; ++tries)
            parts = parseCellList(rest.substr(0, end + 1));
        if (!parts || parts->size() < 2) throw refuse("has a NumPy header that is damaged or cut short");
        double count = 1;
        for (std::size_t part = 2; part < parts->size(); ++part)
            count *= parseIndex((*parts)[part]).value_or(0);
        if (count < 1 || count > 1e6)
            throw refuse("is a structured array with nested or empty fields. Save it as a plain one, or "
                         "through pandas as CSV");
        addField((*parts)[0], (*parts)[1], static_cast<std::size_t>(count));
        rest = rest.substr(std::min(rest.find_first_not_of(", ", end + 1), rest.size()));
    }
    if (m_columns == 0) throw refuse("has a NumPy header that is damaged or cut short");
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

void NpyArray::addField(std::string name, std::string_view type, std::size_t count) {
    const std::size_t unit = std::min(type.find('['), type.size());
    Field field{std::move(name),
                type.size() > 2 ? type[1] : '?',
                unit > 2 ? parseIndex(type.substr(2, unit - 2)).value_or(0) : 0,
                type.starts_with('>'),
                0,
                count};
    for (const auto& [written, seconds] : {std::pair("[D]", 86'400.0),
                                           {"[h]", 3'600},
                                           {"[m]", 60},
                                           {"[s]", 1},
                                           {"[ms]", 1e-3},
                                           {"[us]", 1e-6},
                                           {"[ns]", 1e-9}})
        if (type.ends_with(written)) field.seconds = seconds;
    if (field.kind == 'U') field.size *= 4;
    const bool isNumber = std::string_view("biuf").find(field.kind) != type.npos && field.size <= 8 &&
                          std::has_single_bit(field.size) && !(field.kind == 'f' && field.size == 1);
    const bool isString = std::string_view("SUV").find(field.kind) != type.npos && field.size > 0;
    if (!isNumber && !isString && !(field.kind == 'M' && field.size == 8 && field.seconds > 0))
        throw DataError("{} holds values of the NumPy type {}. Riffle reads booleans, integers, floats, "
                        "strings and dates: convert it with astype.",
                        m_bytes.name(), inQuotes(type));
    m_columns += field.kind == 'V' ? 0 : count;
    if ((m_elementBytes += field.size * count) > 1 << 24)
        throw DataError("{} has elements of over 16 MB, which is past the limit.", m_bytes.name());
    m_fields.push_back(std::move(field));
}

bool NpyArray::holdsNumbers() const {
    return m_fields.size() > 1 || std::string_view("biuf").find(m_fields[0].kind) != std::string_view::npos;
}

double NpyArray::Field::numberOf(std::string_view bytes) const {
    if (kind == 'f') return floatOf(bytes, bigEndian);
    if (kind != 'i' && kind != 'M') return double(bitsOf(bytes, bigEndian));
    const std::int64_t value = signedOf(bytes, bigEndian);
    if (kind == 'i') return double(value);
    const double time = seconds < 1 ? double(value) / std::round(1 / seconds) : double(value) * seconds;
    return std::abs(time) < kLatestSecond && value != std::numeric_limits<std::int64_t>::min() ? time : NAN;
}

std::string NpyArray::Field::textOf(std::string_view bytes) const {
    icu::UnicodeString text;
    if (kind == 'S') text = icu::UnicodeString::fromUTF8(std::string(bytes.substr(0, bytes.find('\0'))));
    for (; kind == 'U' && !bytes.empty() && bitsOf(bytes.substr(0, 4)) != 0; bytes.remove_prefix(4))
        text.append(static_cast<UChar32>(bitsOf(bytes.substr(0, 4), bigEndian) & 0x1F'FFFF));
    std::string utf8;
    return text.toUTF8String(utf8);
}

template <class Use>
void NpyArray::forEachElement(Use use) {
    const std::size_t count = rows() * m_width;
    for (std::size_t index = 0; index < count;) {
        const std::size_t wanted = std::min(count - index, 65'536 / m_elementBytes + 1) * m_elementBytes;
        const std::string_view block = m_bytes.read(wanted);
        if (block.size() < wanted)
            throw DataError("{} is cut short: its header promises {}.", m_bytes.name(),
                            counted(count, "value"));
        for (std::size_t at = 0; at < wanted; at += m_elementBytes)
            use(index++, std::string_view(block.data() + at, m_elementBytes));
    }
    m_bytes.peek(1); // reaches the checksum of a packed file
}

std::vector<double> NpyArray::numbers() {
    if (m_fields.size() > 1 || m_columns > 1 || !holdsNumbers())
        throw DataError("{} should hold plain numbers.", m_bytes.name());
    std::vector<double> values;
    forEachElement(
        [&](std::size_t, std::string_view bytes) { values.push_back(m_fields[0].numberOf(bytes)); });
    return values;
}

std::string NpyArray::firstString() {
    const std::string_view bytes = m_bytes.read(m_fields[0].size);
    return bytes.size() == m_fields[0].size ? m_fields[0].textOf(bytes) : "";
}

std::size_t NpyArray::columnAt(std::size_t fortranIndex) const {
    std::size_t column = 0;
    for (std::size_t axis = 1; axis < m_shape.size(); fortranIndex /= m_shape[axis++])
        column = column * m_shape[axis] + fortranIndex % m_shape[axis];
    return column;
}

template <class Real>
void NpyArray::readBlock(TableBuilder& builder, std::size_t firstColumn) {
    const std::size_t count = rows() * m_width;
    const std::shared_ptr<Real> block = uninitialisedBlock<Real>(count);
    const std::span bytes(reinterpret_cast<char*>(block.get()), count * sizeof(Real));
    if (m_bytes.readInto(bytes) < bytes.size())
        throw DataError("{} is cut short: its header promises {}.", m_bytes.name(), counted(count, "value"));
    for (const Numbers& view : Numbers::columnsOf<Real>(block, rows(), m_width))
        builder[firstColumn++].append(view);
    m_bytes.peek(1); // reaches the checksum of an archive's member
}

void NpyArray::readInto(TableBuilder& builder, const std::string& name) {
    builder.checkWidth(m_width);
    builder.checkSize(rows(), builder.width() + width());
    const std::size_t first = builder.width();
    for (std::size_t element = 0; element < m_width; ++element) {
        for (const Field& field : m_fields) {
            const std::string stem = (field.name.empty() ? name : field.name) +
                                     (m_shape.size() == 1 ? "" : std::to_string(element));
            for (std::size_t part = 0; part < field.count && field.kind != 'V'; ++part) {
                ColumnBuilder& column =
                    builder.addLateColumn(field.count == 1 ? stem : stem + '.' + std::to_string(part));
                if (field.kind == 'M') column.declareSeconds();
                if (field.kind == 'S' || field.kind == 'U') column.declareStrings();
            }
        }
    }
    // A header that promises more than the file has must not get its memory.
    const bool isOneBlock = m_fields.size() == 1 && m_columns == 1 && m_fields[0].kind == 'f' && !m_fortran &&
                            m_fields[0].bigEndian == (std::endian::native == std::endian::big) &&
                            rows() * m_width * m_elementBytes <= m_bytes.plainSize();
    if (isOneBlock && m_elementBytes == sizeof(float)) return readBlock<float>(builder, first);
    if (isOneBlock && m_elementBytes == sizeof(double)) return readBlock<double>(builder, first);
    std::size_t element = 0;
    forEachElement([&](std::size_t index, std::string_view bytes) {
        if (!m_fortran || index % rows() == 0)
            element = m_fortran ? columnAt(index / rows()) : index % m_width;
        std::size_t column = first + element * m_columns;
        for (const Field& field : m_fields) {
            for (std::size_t part = 0; part < field.count; ++part, bytes.remove_prefix(field.size)) {
                const std::string_view value(bytes.data(), field.size);
                if (field.kind == 'S' || field.kind == 'U')
                    builder[column++].append(trimmed(field.textOf(value)));
                else if (field.kind != 'V')
                    builder[column++].append(field.numberOf(value));
            }
        }
    });
}

const ReaderEntry kNpy{.name = "npy",
                       .magic = "\x93NUMPY",
                       .readBytes = [](ByteStream& bytes, const ReadOptions&, TableBuilder& builder) {
                           NpyArray array(bytes);
                           array.readInto(builder, "x");
                           builder.endRows(array.rows());
                       }};

} // namespace riffle
