#pragma once

#include "core/data/readers/byte_stream.h"
#include "core/data/readers/table_builder.h"

struct zip;

namespace riffle {

/// A zip file in memory, through libzip.
class Archive {
public:
    /// Takes the rest of the bytes. Throws a DataError if they are no whole zip file.
    Archive(ByteStream& bytes, const Limits& limits, Progress progress);
    ~Archive();
    Archive(const Archive&) = delete;
    Archive& operator=(const Archive&) = delete;

    const std::string& name() const { return m_name; }
    std::vector<std::string> members() const;
    bool has(const std::string& member) const;
    /// Unpacked, as the archive states it; 0 if there is no such member.
    std::uint64_t sizeOf(const std::string& member) const;
    /// Must not outlive the archive.
    std::unique_ptr<ByteStream> open(const std::string& member) const;
    std::string contentOf(const std::string& member) const;

private:
    std::string m_name;
    Limits m_limits;
    Progress m_progress;
    std::string m_bytes;
    zip* m_zip = nullptr;
};

void readWorkbook(const Archive& archive, const ReadOptions& options, TableBuilder& builder);
/// The largest array, or the one named, gives the rows. Those with as many rows stand beside it.
void readNpz(const Archive& archive, const ReadOptions& options, TableBuilder& builder);

} // namespace riffle
