#include "read_table.h"

#include "readers/reader.h"
#include "readers/text_decoding.h"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <fstream>

namespace riffle {
namespace {

/// Asked in order; the last takes whatever is left.
constexpr std::array kReaders{
    Reader{isTransactions, readTransactions},
    Reader{[](const TextFile&) { return true; }, readDelimited},
};

/// Formats that would otherwise pass for a badly formed table.
void refuseOtherFormats(const TextFile& file) {
    const std::string_view head = file.text.substr(0, 20'000);
    const std::size_t start = head.find_first_not_of(" \t\n[");
    const auto holds = [&](std::string_view part) { return head.find(part) != std::string_view::npos; };
    std::string_view format;
    if (start != std::string_view::npos && (head[start] == '{' || head.starts_with("[["))) format = "JSON";
    if (holds("\n@attribute") || holds("\n@ATTRIBUTE")) format = "ARFF";
    if (head.starts_with("<?xml") || head.starts_with("<!DOCTYPE")) format = "XML or HTML";
    if (!format.empty())
        throw DataError(
            fmt::format("{} looks like {}, which Riffle does not read. Save it as CSV.", file.name, format));
}

std::string readAll(std::istream& input, const std::string& name, std::uintmax_t expected,
                    const Progress& progress) {
    std::string bytes;
    std::vector<char> block(1 << 20);
    while (input.read(block.data(), std::ssize(block)) || input.gcount() > 0) {
        bytes.append(block.data(), input.gcount());
        if (bytes.size() <= block.size()) refuseBinary(bytes, name);
        progress.report(bytes.size() < expected ? double(bytes.size()) / expected : 1);
    }
    if (input.bad()) throw DataError(fmt::format("{} could not be read to its end.", name));
    return bytes;
}

} // namespace

Table readTable(const std::filesystem::path& path, const Progress& progress) {
    const std::string name = path.string();
    std::error_code error;
    if (std::filesystem::is_directory(path, error))
        throw DataError(fmt::format("{} is a folder. Choose a file in it.", name));
    std::ifstream input(path, std::ios::binary);
    if (!input)
        throw DataError(fmt::format("Cannot open {}: {}.", name, std::generic_category().message(errno)));
    std::string bytes = readAll(input, name, std::filesystem::file_size(path, error), progress.part(0, 0.1));
    return parseTable(std::move(bytes), name, progress.part(0.1, 1));
}

Table readTable(std::istream& input, const std::string& name, const Progress& progress) {
    return parseTable(readAll(input, name, 0, progress.part(0, 0)), name, progress);
}

Table parseTable(std::string bytes, const std::string& name, const Progress& progress) {
    const std::string text = decodeText(std::move(bytes), name);
    if (text.find_first_not_of(" \t\n") == std::string::npos)
        throw DataError(fmt::format("{} is empty. Riffle needs at least one row of data.", name));
    const TextFile file{name, text};
    refuseOtherFormats(file);
    const auto* reader = kReaders.begin();
    while (!reader->recognises(file)) ++reader;
    Table table = reader->read(file, progress);
    if (table.rows == 0) throw DataError(fmt::format("{} has a header but no rows of data.", name));
    return table;
}

} // namespace riffle
