#pragma once

#include "core/base/progress.h"
#include "core/data/readers/read_options.h"

#include <iosfwd>
#include <memory>
#include <span>

namespace riffle {

/// A file's bytes in order, unpacked if they are gzip, bzip2, xz, zstd or lz4. Reports progress as it reads,
/// and throws DataError for input that is cut short or past the limits.
class ByteStream {
public:
    /// Fills as much of the buffer as it can, and returns how much; 0 at the end.
    using Source = std::function<std::size_t(std::span<char>)>;

    /// `size` is that of the source, or 0 if it is not known.
    ByteStream(Source source, std::uint64_t size, std::string name, const Limits& limits, Progress progress);
    ~ByteStream();

    const std::string& name() const { return m_name; }
    std::stop_token stopToken() const { return m_progress.stop; }
    /// The next bytes, left unread. Fewer only at the end.
    std::string_view peek(std::size_t count);
    /// The next bytes, valid until the next call. Fewer only at the end.
    std::string_view read(std::size_t count);
    /// Fills the buffer, or as much of it as there are bytes, and returns how much.
    std::size_t readInto(std::span<char> buffer);
    /// The size of a source that is not packed, if it is known; else 0.
    std::uint64_t plainSize() const { return m_inflater || m_unpacker ? 0 : m_size; }
    /// About how much of the source is read, but for the last `unused` bytes; 0 if its size is not known.
    double shareRead(std::size_t unused) const;

private:
    struct Inflater;
    class Unpacker;

    std::size_t readPacked(std::span<char> buffer);
    std::size_t inflateInto(std::span<char> buffer);

    Source m_source;
    std::uint64_t m_size;
    std::string m_name;
    Limits m_limits;
    Progress m_progress;
    /// At most one is set: zlib for gzip, as libarchive would not check its sum, and libarchive for the rest.
    std::unique_ptr<Inflater> m_inflater;
    std::unique_ptr<Unpacker> m_unpacker;
    std::uint64_t m_packed = 0;
    std::uint64_t m_unpacked = 0;
    std::string m_buffer;
    std::size_t m_taken = 0;
    bool m_ended = false;
};

/// Whether the first bytes are those of a compressed file.
bool isPacked(std::string_view head);
/// All that is left. Throws a DataError past the limit.
std::string allOf(ByteStream& bytes, std::uint64_t limit);

ByteStream::Source sourceOf(std::istream& input, const std::string& name);

/// Throws a DataError if so many packed bytes may not unpack to so many.
void checkUnpacking(std::uint64_t packed, std::uint64_t unpacked, const Limits& limits,
                    const std::string& name);

} // namespace riffle
