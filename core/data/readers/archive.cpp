#include "core/data/readers/archive.h"

#include "core/base/phrases.h"
#include "core/data/readers/catalog.h"

#include <fmt/format.h>
#include <zip.h>

#include <utility>

namespace riffle {
namespace {

/// Reads the file that --sheet names, or else the largest.
void readZippedFile(const Archive& archive, ReadOptions options, TableBuilder& builder) {
    std::vector<std::string> files = archive.members();
    std::erase_if(files, [](const std::string& name) {
        return name.empty() || name.ends_with('/') || name.starts_with("__MACOSX/") ||
               name[name.rfind('/') + 1] == '.';
    });
    if (files.empty()) throw DataError("{} is a zip archive without a file in it.", archive.name());
    if (--options.limits.archiveDepth == 0)
        throw DataError("{} is a zip archive within another. Unpack the outer one.", archive.name());
    const bool isNamed = options.sheet && contains(files, *options.sheet);
    if (options.sheet && !isNamed && files.size() > 1)
        throw UsageError("{} has no file {}. Its files are: {}.", archive.name(), inQuotes(*options.sheet),
                         listed(files));
    const std::string chosen = isNamed ? *std::exchange(options.sheet, std::nullopt)
                                       : *std::ranges::max_element(files, {}, [&](const std::string& name) {
                                             return archive.sizeOf(name);
                                         });
    if (!isNamed && files.size() > 1)
        builder.warn(fmt::format("the largest file, {}, is read. Choose among {} with", inQuotes(chosen),
                                 listed(files)),
                     Remedy::Sheet);
    readAnyFormat(*archive.open(chosen), options, builder);
    if (files.size() == 1) return;
    builder.table().sheets = files;
    builder.table().sheet = chosen;
}

void readArchive(ByteStream& bytes, const ReadOptions& options, TableBuilder& builder) {
    const Archive archive(bytes, options.limits, {bytes.stopToken()});
    const std::vector<std::string> members = archive.members();
    const auto endingIn = [&](std::string_view ending) {
        return std::ranges::count_if(members,
                                     [&](const std::string& name) { return name.ends_with(ending); });
    };
    for (const auto& [part, what] :
         {std::pair("META-INF/manifest.xml",
                    "an OpenDocument file (ODS), which Riffle does not read. Save it as .xlsx or CSV"),
          {"xl/workbook.bin", "a binary workbook (XLSB), which Riffle does not read. Save it as .xlsx"},
          {"word/document.xml", "a Word document, which Riffle does not read. Save it as text"},
          {"Index/Document.iwa",
           "an Apple Numbers file, which Riffle does not read. Export it as .xlsx or CSV"},
          {"/data.pkl",
           "a PyTorch file, which Riffle does not read. Load the tensor, and save it with numpy.save"},
          {".shp", "a zipped shapefile, which Riffle does not read. Convert it to GeoJSON, as with ogr2ogr"}})
        if (endingIn(part) > 0) throw DataError("{} is {}.", archive.name(), what);
    const bool isWorkbook = archive.has("xl/workbook.xml") || archive.has("_rels/.rels");
    if (!isWorkbook && 2 * endingIn(".npy") <= std::ssize(members))
        return readZippedFile(archive, options, builder);
    builder.table().format = (isWorkbook ? kXlsx : kNpz).name;
    (isWorkbook ? readWorkbook : readNpz)(archive, options, builder);
}

} // namespace

Archive::Archive(ByteStream& bytes, const Limits& limits, Progress progress)
    : m_name(bytes.name()), m_limits(limits), m_progress(std::move(progress)),
      m_bytes(allOf(bytes, limits.archiveBytes)) {
    zip_source_t* source = zip_source_buffer_create(m_bytes.data(), m_bytes.size(), 0, nullptr);
    m_zip = source ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr;
    if (m_zip) return;
    zip_source_free(source);
    throw DataError("{} is a workbook or zip archive that is cut short or damaged. Get a whole copy of it.",
                    m_name);
}

Archive::~Archive() {
    zip_discard(m_zip);
}

std::vector<std::string> Archive::members() const {
    std::vector<std::string> names;
    for (zip_int64_t index = 0; index < zip_get_num_entries(m_zip, 0); ++index)
        if (const char* name = zip_get_name(m_zip, index, 0)) names.emplace_back(name);
    return names;
}

bool Archive::has(const std::string& member) const {
    return zip_name_locate(m_zip, member.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::uint64_t Archive::sizeOf(const std::string& member) const {
    zip_stat_t stat{};
    return zip_stat(m_zip, member.c_str(), ZIP_FL_NOCASE, &stat) == 0 ? stat.size : 0;
}

std::unique_ptr<ByteStream> Archive::open(const std::string& member) const {
    const std::string name = fmt::format("{} ({})", m_name, member);
    zip_file_t* opened = zip_fopen(m_zip, member.c_str(), ZIP_FL_NOCASE);
    if (!opened) throw DataError("{} is missing, damaged or locked by a password.", name);
    const std::shared_ptr<zip_file_t> file(opened, zip_fclose);
    checkUnpacking(m_bytes.size(), sizeOf(member), m_limits, name);
    // The size that an archive states may be false, so what comes out is counted too.
    const auto source = [this, file, name, unpacked = std::uint64_t{0}](std::span<char> buffer) mutable {
        const zip_int64_t count = zip_fread(file.get(), buffer.data(), buffer.size());
        if (count < 0) throw DataError("{} is damaged. Get a whole copy of the file.", name);
        checkUnpacking(m_bytes.size(), unpacked += count, m_limits, name);
        return static_cast<std::size_t>(count);
    };
    return std::make_unique<ByteStream>(source, 0, name, m_limits, m_progress);
}

std::string Archive::contentOf(const std::string& member) const {
    return allOf(*open(member), m_limits.archiveBytes);
}

const ReaderEntry kNpz{.name = "npz", .magic = "PK\x03\x04", .readBytes = readArchive};
const ReaderEntry kXlsx{.name = "xlsx", .magic = "PK\x03\x04", .readBytes = readArchive};

} // namespace riffle
