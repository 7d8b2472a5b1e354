#include "core/data/readers/byte_stream.h"

#include "core/base/phrases.h"

#include <zlib.h>

#include <istream>

namespace riffle {
namespace {

constexpr std::size_t kReadBytes = 1 << 16;

} // namespace

struct ByteStream::Inflater {
    explicit Inflater(std::string head) : input(std::move(head)) {
        if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
        offer(input.size());
    }
    ~Inflater() { inflateEnd(&stream); }
    Inflater(const Inflater&) = delete;
    Inflater& operator=(const Inflater&) = delete;

    void offer(std::size_t count) {
        stream.next_in = reinterpret_cast<Bytef*>(input.data());
        stream.avail_in = static_cast<uInt>(count);
    }

    z_stream stream{};
    std::string input;
    /// A gzip file may hold several members, one after the other.
    bool betweenMembers = false;
};

ByteStream::ByteStream(Source source, std::uint64_t size, std::string name, const Limits& limits,
                       Progress progress)
    : m_source(std::move(source)), m_size(size), m_name(std::move(name)), m_limits(limits),
      m_progress(std::move(progress)) {
    if (peek(2) != "\x1F\x8B") return;
    m_inflater = std::make_unique<Inflater>(std::move(m_buffer));
    m_buffer.clear();
    m_unpacked = 0;
    m_ended = false;
}

ByteStream::~ByteStream() = default;

std::size_t ByteStream::readPacked(std::span<char> buffer) {
    const std::size_t count = m_source(buffer);
    m_packed += count;
    m_progress.report(m_size > 0 ? std::min(1.0, double(m_packed) / m_size) : 0);
    return count;
}

std::size_t ByteStream::inflateInto(std::span<char> buffer) {
    z_stream& stream = m_inflater->stream;
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = static_cast<uInt>(buffer.size());
    while (stream.avail_out > 0) {
        if (stream.avail_in == 0) {
            m_inflater->input.resize(kReadBytes);
            m_inflater->offer(readPacked(m_inflater->input));
        }
        if (m_inflater->betweenMembers) {
            if (stream.avail_in == 0) break;
            inflateReset(&stream);
        }
        const int status = inflate(&stream, Z_NO_FLUSH);
        m_inflater->betweenMembers = status == Z_STREAM_END;
        if (status != Z_OK && status != Z_STREAM_END)
            throw DataError("{} is a gzip file that is {}. Get a whole copy of it.", m_name,
                            status == Z_BUF_ERROR ? "cut short" : "damaged");
    }
    return buffer.size() - stream.avail_out;
}

std::string_view ByteStream::peek(std::size_t count) {
    if (m_buffer.size() - m_taken < count) {
        m_buffer.erase(0, m_taken);
        m_taken = 0;
    }
    while (m_buffer.size() - m_taken < count && !m_ended) {
        const std::size_t held = m_buffer.size();
        m_buffer.resize(held + kReadBytes);
        const std::span room(m_buffer.data() + held, kReadBytes);
        const std::size_t added = m_inflater ? inflateInto(room) : readPacked(room);
        m_buffer.resize(held + added);
        checkUnpacking(m_packed, m_unpacked += added, m_limits, m_name);
        m_ended = added == 0;
    }
    return std::string_view(m_buffer).substr(m_taken, count);
}

std::string_view ByteStream::read(std::size_t count) {
    const std::string_view bytes = peek(count);
    m_taken += bytes.size();
    return bytes;
}

double ByteStream::shareRead(std::size_t unused) const {
    const std::size_t waiting = m_buffer.size() - m_taken + unused;
    if (m_size == 0 || waiting >= m_unpacked) return 0;
    const std::uint64_t packed = m_packed - (m_inflater ? m_inflater->stream.avail_in : 0);
    return double(m_unpacked - waiting) / m_unpacked * packed / m_size;
}

ByteStream::Source sourceOf(std::istream& input, const std::string& name) {
    return [&input, name](std::span<char> buffer) {
        input.read(buffer.data(), std::ssize(buffer));
        if (input.bad()) throw DataError("{} could not be read to its end.", name);
        return static_cast<std::size_t>(input.gcount());
    };
}

void checkUnpacking(std::uint64_t packed, std::uint64_t unpacked, const Limits& limits,
                    const std::string& name) {
    if (unpacked > limits.unpackedBytes)
        throw DataError("{} holds more than the limit of {}. Split it.", name,
                        counted(limits.unpackedBytes, "byte"));
    if (unpacked > limits.freeBytes && unpacked / limits.packingRatio > packed)
        throw DataError(
            "{} unpacks to over {} times its size, which is past the limit. If it is sound, unpack it first.",
            name, limits.packingRatio);
}

} // namespace riffle
