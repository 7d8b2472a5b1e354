#include "core/data/readers/byte_stream.h"

#include "core/base/phrases.h"

#include <archive.h>
#include <zlib.h>

#include <exception>
#include <istream>
#include <utility>

namespace riffle {
namespace {

constexpr std::size_t kReadBytes = 1 << 16;

/// The name of the compression that libarchive is to undo; empty for none.
std::string_view compressionOf(std::string_view head) {
    if (head.starts_with("BZh") && head.size() >= 10 && (head.substr(4, 6) == "1AY&SY" || head[4] == '\x17'))
        return "bzip2";
    if (head.starts_with("\xFD"
                         "7zXZ"))
        return "xz";
    if (head.starts_with("\x28\xB5\x2F\xFD") || head.starts_with("\x50\x2A\x4D\x18")) return "zstd";
    return head.starts_with("\x04\x22\x4D\x18") ? "lz4" : "";
}

} // namespace

bool isPacked(std::string_view head) {
    return head.starts_with("\x1F\x8B") || !compressionOf(head).empty();
}

class ByteStream::Unpacker {
public:
    Unpacker(ByteStream& owner, std::string head)
        : m_owner(owner), m_compression(compressionOf(head)), m_input(std::move(head)) {
        if (!m_archive) throw std::bad_alloc();
        const auto support = m_compression == "bzip2"  ? archive_read_support_filter_bzip2
                             : m_compression == "xz"   ? archive_read_support_filter_xz
                             : m_compression == "zstd" ? archive_read_support_filter_zstd
                                                       : archive_read_support_filter_lz4;
        // Anything but ARCHIVE_OK would have libarchive start another program.
        if (support(m_archive.get()) != ARCHIVE_OK)
            throw DataError("{} is a {} file, which this system's libarchive does not read. Unpack it first.",
                            owner.name(), m_compression);
        archive_read_support_format_raw(m_archive.get());
        archive_read_support_format_empty(m_archive.get());
        archive_entry* entry = nullptr;
        check(archive_read_open(m_archive.get(), this, nullptr, supply, nullptr));
        if (archive_filter_count(m_archive.get()) < 2) check(ARCHIVE_FATAL);
        m_isEmpty = check(archive_read_next_header(m_archive.get(), &entry)) == ARCHIVE_EOF;
    }

    std::size_t read(std::span<char> buffer) {
        return m_isEmpty ? 0 : check(archive_read_data(m_archive.get(), buffer.data(), buffer.size()));
    }

private:
    /// No exception may pass through libarchive.
    static la_ssize_t supply(archive* /*from*/, void* unpacker, const void** bytes) {
        auto& self = *static_cast<Unpacker*>(unpacker);
        try {
            if (std::exchange(self.m_headIsGiven, true)) {
                self.m_input.resize(kReadBytes);
                self.m_input.resize(self.m_owner.readPacked(self.m_input));
            }
        } catch (...) {
            self.m_failure = std::current_exception();
            return -1;
        }
        *bytes = self.m_input.data();
        return std::ssize(self.m_input);
    }

    la_ssize_t check(la_ssize_t status) const {
        if (m_failure) std::rethrow_exception(m_failure);
        if (status < 0)
            throw DataError("{} is a {} file that is cut short or damaged. Get a whole copy of it.",
                            m_owner.name(), m_compression);
        return status;
    }

    ByteStream& m_owner;
    std::string_view m_compression;
    std::string m_input;
    bool m_headIsGiven = false;
    bool m_isEmpty = false;
    std::exception_ptr m_failure;
    std::unique_ptr<archive, decltype(&archive_read_free)> m_archive{archive_read_new(), archive_read_free};
};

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
    if (!isPacked(peek(10))) return;
    if (peek(2) == "\x1F\x8B")
        m_inflater = std::make_unique<Inflater>(std::move(m_buffer));
    else
        m_unpacker = std::make_unique<Unpacker>(*this, std::move(m_buffer));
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
            // Tapes and some tools pad the file with zeros.
            for (; stream.avail_in > 0 && *stream.next_in == 0; --stream.avail_in) ++stream.next_in;
            if (stream.avail_in == 0) continue;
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
        const std::size_t added = m_inflater   ? inflateInto(room)
                                  : m_unpacker ? m_unpacker->read(room)
                                               : readPacked(room);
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

std::size_t ByteStream::readInto(std::span<char> buffer) {
    constexpr std::size_t mostAtOnce = 8 << 20;
    std::size_t filled = 0;
    for (std::size_t added = 1; added > 0 && filled < buffer.size(); filled += added) {
        const std::span room = buffer.subspan(filled, std::min(mostAtOnce, buffer.size() - filled));
        const std::size_t held = m_buffer.size() - m_taken;
        if (held > 0 || m_inflater || m_unpacker) {
            added = read(std::min(room.size(), held > 0 ? held : kReadBytes)).copy(room.data(), room.size());
        } else {
            added = readPacked(room);
            checkUnpacking(m_packed, m_unpacked += added, m_limits, m_name);
        }
    }
    return filled;
}

double ByteStream::shareRead(std::size_t unused) const {
    const std::size_t waiting = m_buffer.size() - m_taken + unused;
    if (m_size == 0 || m_unpacker || waiting >= m_unpacked) return 0;
    const std::uint64_t packed = m_packed - (m_inflater ? m_inflater->stream.avail_in : 0);
    return double(m_unpacked - waiting) / m_unpacked * packed / m_size;
}

std::string allOf(ByteStream& bytes, std::uint64_t limit) {
    std::string all;
    for (std::string_view block; !(block = bytes.read(1 << 20)).empty();) {
        all += block;
        if (all.size() > limit)
            throw DataError("{} is larger than the limit of {}. Split it, or save it as CSV.", bytes.name(),
                            counted(limit, "byte"));
    }
    return all;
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
