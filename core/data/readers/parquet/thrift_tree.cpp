#include "core/data/readers/parquet/thrift_tree.h"

#include <thrift/protocol/TCompactProtocol.h>
#include <thrift/transport/TBufferTransports.h>

#include <algorithm>

namespace riffle {
namespace {

namespace thrift = apache::thrift;
using CompactProtocol = thrift::protocol::TCompactProtocolT<thrift::transport::TMemoryBuffer>;

/// `room` counts down, as one byte can stand for a value of a hundred.
void readThrift(CompactProtocol& protocol, thrift::protocol::TType type, ThriftValue& value, int depth,
                std::size_t& room) {
    using namespace thrift::protocol;
    requireSound(depth < 16);
    if (room-- == 0)
        throw ParquetFault(
            "describes more parts than the limit of five million. Save it with fewer row groups");
    const auto readNumber = [&]<class Number>(std::uint32_t (CompactProtocol::*read)(Number&)) {
        Number number{};
        (protocol.*read)(number);
        return number;
    };
    std::string name;
    TType inner = T_STOP;
    switch (type) {
    case T_BOOL: value.number = readNumber.operator()<bool>(&CompactProtocol::readBool) ? 1 : 0; break;
    case T_BYTE: value.number = static_cast<std::uint8_t>(readNumber(&CompactProtocol::readByte)); break;
    case T_I16: value.number = readNumber(&CompactProtocol::readI16); break;
    case T_I32: value.number = readNumber(&CompactProtocol::readI32); break;
    case T_I64: value.number = readNumber(&CompactProtocol::readI64); break;
    case T_DOUBLE: readNumber(&CompactProtocol::readDouble); break;
    case T_STRING: protocol.readBinary(value.text); break;
    case T_LIST: {
        std::uint32_t count = 0;
        protocol.readListBegin(inner, count);
        while (value.members.size() < count)
            readThrift(protocol, inner, value.members.emplace_back(), depth + 1, room);
        break;
    }
    case T_STRUCT:
        protocol.readStructBegin(name);
        for (std::int16_t id = 0; protocol.readFieldBegin(name, inner, id), inner != T_STOP;)
            readThrift(protocol, inner, value.members.emplace_back(ThriftValue{id}), depth + 1, room);
        protocol.readStructEnd();
        break;
    default: requireSound(false);
    }
}

} // namespace

bool ThriftValue::has(int field) const {
    return std::ranges::count(members, field, &ThriftValue::id) > 0;
}

const ThriftValue& ThriftValue::operator[](int field) const {
    static const ThriftValue none;
    const auto found = std::ranges::find(members, field, &ThriftValue::id);
    return found == members.end() ? none : *found;
}

ThriftValue takeThriftStruct(std::string_view& bytes) {
    const auto size = static_cast<std::int32_t>(std::min<std::size_t>(bytes.size(), 64 << 20));
    requireSound(size > 0);
    // The buffer only observes the bytes.
    const auto buffer = std::make_shared<thrift::transport::TMemoryBuffer>(
        reinterpret_cast<std::uint8_t*>(const_cast<char*>(bytes.data())), size);
    CompactProtocol protocol(buffer, size, size);
    ThriftValue value;
    std::size_t room = 5'000'000;
    try {
        readThrift(protocol, thrift::protocol::T_STRUCT, value, 0, room);
    } catch (const thrift::TException&) {
        requireSound(false);
    }
    bytes.remove_prefix(size - buffer->available_read());
    return value;
}

} // namespace riffle
