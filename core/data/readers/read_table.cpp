#include "core/data/readers/read_table.h"

#include "core/base/phrases.h"
#include "core/data/readers/catalog.h"
#include "core/data/readers/foreign_formats.h"
#include "core/data/readers/text_format.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <fstream>

namespace riffle {
namespace {

void readText(ByteStream& bytes, ReadOptions options, TableBuilder& builder) {
    TextLines lines(bytes, options);
    const TextFormat found = textFormatOf(lines.head(), bytes.name(), options);
    options.separator = found.separator;
    builder.table().format = found.format->name;
    found.format->readText(lines, options, builder);
    builder.table().encoding = lines.encoding();
    if (const auto& damage = lines.damage(); damage.count > 0)
        builder.warn(fmt::format("line {} holds a zero or an invalid byte, which is left out ({} in all).",
                                 damage.firstLine, counted(damage.count, "byte")));
    if (lines.encodingIsGuessed())
        builder.warn(
            fmt::format("the text is not UTF-8, and is read as {}. If letters look wrong, name the encoding",
                        lines.encoding()),
            Remedy::Encoding);
}

Table readAny(const ByteStream::Source& source, std::uint64_t size, const std::string& name,
              const Progress& progress, const ReadOptions& options) {
    ByteStream bytes(source, size, name, options.limits, progress.part(0, 0.85));
    TableBuilder builder(name, options);
    readAnyFormat(bytes, options, builder);
    if (builder.width() == 0) throw DataError("{} is empty. Riffle needs at least one row of data.", name);
    if (builder.rows() == 0) throw DataError("{} has a header but no rows of data.", name);
    return builder.finish(progress.part(0.85, 1));
}

} // namespace

void readAnyFormat(ByteStream& bytes, const ReadOptions& options, TableBuilder& builder) {
    const auto* const binary = std::ranges::find_if(kReaders, [&](const ReaderEntry* reader) {
        return reader->readBytes &&
               (reader == options.format || bytes.peek(reader->magic.size()) == reader->magic);
    });
    if (binary == kReaders.end()) {
        if (!options.format) refuseForeignFormat(bytes.peek(512), bytes.name());
        readText(bytes, options, builder);
    } else {
        builder.table().format = (*binary)->name;
        (*binary)->readBytes(bytes, options, builder);
    }
}

Table readTable(const std::filesystem::path& path, const Progress& progress, const ReadOptions& options) {
    const std::string name = path.string();
    std::error_code error;
    if (std::filesystem::is_directory(path, error))
        throw DataError("{} is a folder. Choose a file in it.", name);
    std::ifstream input(path, std::ios::binary);
    if (!input) throw DataError("Cannot open {}: {}.", name, std::generic_category().message(errno));
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    checkUnpacking(size, error ? 0 : size, options.limits, name);
    return readAny(sourceOf(input, name), error ? 0 : size, name, progress, options);
}

Table readTable(std::istream& input, const std::string& name, const Progress& progress,
                const ReadOptions& options) {
    return readAny(sourceOf(input, name), 0, name, progress, options);
}

Table parseTable(std::string_view bytes, const std::string& name, const Progress& progress,
                 const ReadOptions& options) {
    std::string_view rest = bytes;
    const auto source = [&](std::span<char> buffer) {
        const std::size_t count = rest.copy(buffer.data(), buffer.size());
        rest.remove_prefix(count);
        return count;
    };
    return readAny(source, bytes.size(), name, progress, options);
}

} // namespace riffle
