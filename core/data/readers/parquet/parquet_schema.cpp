#include "core/data/readers/parquet/parquet_schema.h"

#include "core/data/readers/binary_values.h"

#include <absl/time/time.h>
#include <fmt/format.h>
#include <unicode/ustring.h>

#include <array>

namespace riffle {
namespace {

// The numbers of parquet.thrift: a SchemaElement's fields, and the older annotations.
enum SchemaField {
    FieldType = 1,
    TypeLength,
    FieldRepetition,
    FieldName,
    ChildCount,
    FieldConverted,
    DecimalScale,
    FieldLogical = 10
};
enum ConvertedType {
    ConvertedMap = 1,
    ConvertedList = 3,
    ConvertedDecimal = 5,
    ConvertedDate,
    TimeMillis,
    TimeMicros,
    TimestampMillis,
    TimestampMicros,
    Uint8,
    Uint64 = 14
};

void interpret(const ThriftValue& element, ParquetColumn& column) {
    using Kind = ParquetColumn::Kind;
    requireSound(element.has(FieldType) && element[FieldType].size() <= 7);
    const PhysicalType type = column.storage.type = static_cast<PhysicalType>(element[FieldType].number);
    const std::array<std::size_t, 8> widths{1, 4, 8, 12, 4, 8, 0, element[TypeLength].size()};
    column.storage.width = widths[element[FieldType].size()];
    requireSound(type != PhysicalType::FixedBytes || column.storage.width > 0);
    const bool isWhole = type == PhysicalType::Int32 || type == PhysicalType::Int64;
    const bool isBytes = type == PhysicalType::Bytes || type == PhysicalType::FixedBytes;
    const ThriftValue& logical = element[FieldLogical];
    const std::int64_t converted = element.has(FieldConverted) ? element[FieldConverted].number : -1;
    const auto divisorOf = [](const ThriftValue& unit) {
        return unit.has(1) ? 1e3 : unit.has(2) ? 1e6 : 1e9;
    };

    column.isUnsigned =
        logical.has(10) ? logical[10][2].number == 0 : converted >= Uint8 && converted <= Uint64;
    if ((isWhole || isBytes) && (logical.has(5) || converted == ConvertedDecimal)) {
        column.isDecimal = true;
        column.divisor = std::pow(10.0, logical.has(5) ? logical[5][1].number : element[DecimalScale].number);
    } else if (isWhole && (logical.has(6) || converted == ConvertedDate)) {
        column.kind = Kind::Date;
        column.divisor = 0; // days
    } else if (isWhole && (logical.has(8) || converted == TimestampMillis || converted == TimestampMicros)) {
        column.kind = Kind::Date;
        column.divisor = logical.has(8) ? divisorOf(logical[8][2]) : converted == TimestampMillis ? 1e3 : 1e6;
    } else if (isWhole && (logical.has(7) || converted == TimeMillis || converted == TimeMicros)) {
        column.kind = Kind::TimeOfDay;
        column.divisor = logical.has(7) ? divisorOf(logical[7][2]) : converted == TimeMillis ? 1e3 : 1e6;
    } else if (type == PhysicalType::Int96 || type == PhysicalType::Boolean) {
        column.kind = type == PhysicalType::Int96 ? Kind::Date : Kind::Flag;
    } else if (isBytes && !(logical.has(15) && column.storage.width == 2)) { // that one is a half float
        column.kind = logical.has(14) && column.storage.width == 16 ? Kind::Uuid : Kind::Text;
    }
}

/// Walks the element at `next` and all below it. The wrappers of a list or a map give no names.
void addLeaves(const std::vector<ThriftValue>& schema, std::size_t& next, ParquetColumn column,
               bool isUnnamed, int depth, std::vector<ParquetColumn>& leaves) {
    requireSound(next < schema.size() && depth < 64);
    const ThriftValue& element = schema[next++];
    const std::int64_t repetition = depth == 0 ? 0 : element[FieldRepetition].number;
    if (!isUnnamed) column.name += (column.name.empty() ? "" : ".") + element[FieldName].text;
    requireSound(column.name.size() < 4'096);
    column.storage.definition += repetition != 0 ? 1 : 0;
    if (repetition == 2) {
        ++column.storage.repetition;
        column.elementLevel = column.storage.definition;
    }
    const std::size_t children = element[ChildCount].size();
    if (children == 0 && depth > 0) {
        interpret(element, column);
        return leaves.push_back(column);
    }
    const std::int64_t converted = element[FieldConverted].number;
    const bool isContainer = element[FieldLogical].has(2) || element[FieldLogical].has(3) ||
                             converted == ConvertedMap || converted == ConvertedList;
    const bool wrapsElement = depth > 0 && isUnnamed && repetition == 2 && children == 1;
    for (std::size_t child = 0; child < children; ++child)
        addLeaves(schema, next, column, isContainer || wrapsElement, depth + 1, leaves);
}

bool isUtf8Text(std::string_view bytes) {
    UErrorCode status = U_ZERO_ERROR;
    u_strFromUTF8(nullptr, 0, nullptr, bytes.data(), static_cast<std::int32_t>(bytes.size()), &status);
    return status != U_INVALID_CHAR_FOUND && bytes.find('\0') == bytes.npos;
}

} // namespace

double ParquetColumn::numberOf(std::string_view bytes) const {
    double value = 0;
    switch (storage.type) {
    case PhysicalType::Int32:
    case PhysicalType::Int64: value = isUnsigned ? double(bitsOf(bytes)) : double(signedOf(bytes)); break;
    case PhysicalType::Int96: // nanoseconds, and a Julian day
        value = double(signedOf(bytes.substr(0, 8))) / 1e9 +
                double(signedOf(bytes.substr(8)) - 2'440'588) * 86'400;
        break;
    default:
        if (!isDecimal) return floatOf(bytes);
        // Big-endian two's complement of any length. A negative one is summed by its complement, to keep its
        // digits.
        const bool negative = !bytes.empty() && (bytes[0] & 0x80) != 0;
        for (const unsigned char byte : bytes) value = 256 * value + (negative ? 255 - byte : byte);
        if (negative) value = -value - 1;
    }
    if (kind != Kind::Date) return value / divisor;
    value = divisor == 0 ? value * 86'400 : value / divisor;
    return std::abs(value) < kLatestSecond ? value : NAN;
}

std::string ParquetColumn::textOf(std::string_view bytes) const {
    switch (kind) {
    case Kind::Flag: return bytes[0] != 0 ? "true" : "false";
    case Kind::Text: return isUtf8Text(bytes) ? std::string(bytes) : fmt::format("({} bytes)", bytes.size());
    case Kind::Uuid:
        return fmt::format("{:08x}-{:04x}-{:04x}-{:04x}-{:012x}", bitsOf(bytes.substr(0, 4), true),
                           bitsOf(bytes.substr(4, 2), true), bitsOf(bytes.substr(6, 2), true),
                           bitsOf(bytes.substr(8, 2), true), bitsOf(bytes.substr(10), true));
    case Kind::Date:
    case Kind::TimeOfDay:
        if (std::isnan(numberOf(bytes))) return {};
        return absl::FormatTime(kind == Kind::Date ? "%E4Y-%m-%dT%H:%M:%E*S" : "%H:%M:%E*S",
                                absl::UnixEpoch() +
                                    absl::Trunc(absl::Seconds(numberOf(bytes) + 5e-7), absl::Microseconds(1)),
                                absl::UTCTimeZone());
    case Kind::Number: break;
    }
    if (storage.type == PhysicalType::Float) return fmt::format("{}", static_cast<float>(floatOf(bytes)));
    if (isDecimal || (storage.type != PhysicalType::Int32 && storage.type != PhysicalType::Int64))
        return fmt::format("{}", numberOf(bytes));
    return isUnsigned ? std::to_string(bitsOf(bytes)) : std::to_string(signedOf(bytes));
}

std::vector<ParquetColumn> parquetColumnsOf(const ThriftValue& schema) {
    std::vector<ParquetColumn> leaves;
    std::size_t next = 0;
    addLeaves(schema.members, next, {}, true, 0, leaves);
    return leaves;
}

} // namespace riffle
