#include "core/base/errors.h"
#include "core/data/live/live_text.h"
#include "core/data/readers/catalog.h"
#include "core/data/readers/read_table.h"
#include "core/data/table/cell_lists.h"
#include "core/data/table/written_values.h"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <set>
#include <span>
#include <sys/mman.h>
#include <unistd.h>

// The fuzz targets, in one program so that they share a build; --target=NAME picks one. A refusal is a right
// answer to any input. Another exception, a sanitizer's report or a broken promise is a finding.
namespace riffle::testing {
namespace {

void require(bool holds, std::string_view promise) {
    if (holds) return;
    fmt::print(stderr, "Broken promise: {}\n", promise);
    std::abort();
}

void checkWhole(const Table& table) {
    require(table.rows > 0 && !table.columns.empty(), "a table has rows and columns");
    std::set<std::string> names;
    for (const Column& column : table.columns) {
        require(!column.name.empty() && names.insert(column.name).second, "each column has its own name");
        require((column.isNumeric() ? column.numbers.size() : column.cells.size()) == table.rows &&
                    (column.cells.size() == 0 || column.cells.size() == table.rows),
                "each column has one cell a row");
        require(std::none_of(column.numbers.begin(), column.numbers.end(),
                             [](double x) { return std::isinf(x); }),
                "no number is infinite");
    }
}

/// None if the input is refused.
std::optional<Table> tableOrRefusal(std::string_view bytes, ReadOptions options = {}) {
    // Low enough that short inputs reach them.
    options.limits = {.rows = 500,
                      .columns = 200,
                      .cells = 20'000,
                      .recordBytes = 1'500,
                      .unpackedBytes = 1 << 16,
                      .archiveBytes = 1 << 20,
                      .freeBytes = 1 << 20};
    try {
        Table table = parseTable(bytes, "input", {}, options);
        checkWhole(table);
        return table;
    } catch (const DataError&) {
        return std::nullopt;
    } catch (const UsageError&) {
        require(options.headerLine.has_value(), "only an option that does not fit is a usage error");
        return std::nullopt;
    }
}

bool sameCells(const Table& a, const Table& b) {
    if (a.rows != b.rows || a.columns.size() != b.columns.size()) return false;
    for (std::size_t column = 0; column < a.columns.size(); ++column)
        for (std::size_t row = 0; row < a.rows; ++row)
            if (a.columns[column].text(row) != b.columns[column].text(row)) return false;
    return true;
}

std::string littleEndian(std::uint64_t value, int size) {
    std::string bytes;
    for (; size > 0; --size, value >>= 8) bytes += static_cast<char>(value & 0xFF);
    return bytes;
}

std::string checksumOf(std::string_view bytes) {
    return littleEndian(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()), 4);
}

/// Mutation never hits on a right checksum, so this and storedZip wrap the input after it is mutated.
std::string storedGzip(std::string_view bytes) {
    return fmt::format("\x1F\x8B\x08{}\x01{}{}{}{}{}", littleEndian(0, 7), littleEndian(bytes.size(), 2),
                       littleEndian(~bytes.size(), 2), bytes, checksumOf(bytes),
                       littleEndian(bytes.size(), 4));
}

/// Gives each name the next of the input's parts, which form feeds divide.
std::string storedZip(std::initializer_list<std::string_view> names, std::string_view input) {
    std::string members;
    std::string directory;
    for (const std::string_view name : names) {
        const std::string_view part = input.substr(0, input.find('\f'));
        input.remove_prefix(std::min(part.size() + 1, input.size()));
        const std::string entry = fmt::format("{0}{1}{2}{2}{3}", littleEndian(20, 10), checksumOf(part),
                                              littleEndian(part.size(), 4), littleEndian(name.size(), 4));
        directory += fmt::format("PK\x01\x02{}{}{}{}{}", littleEndian(20, 2), entry, littleEndian(0, 10),
                                 littleEndian(members.size(), 4), name);
        members += fmt::format("PK\x03\x04{}{}{}", entry, name, part);
    }
    return fmt::format("{0}{1}PK\x05\x06{2}{3}{3}{4}{5}", members, directory, littleEndian(0, 4),
                       littleEndian(names.size(), 2), littleEndian(directory.size(), 4),
                       littleEndian(members.size(), 6));
}

/// The first byte chooses the options.
void fuzzDelimited(std::string_view input) {
    if (input.empty()) return;
    const auto choice = static_cast<unsigned char>(input[0]);
    constexpr std::string_view separators = ",; \t|\n";
    ReadOptions options{.separator = separators[(choice & 7) % separators.size()]};
    if ((choice & 8) != 0) options.decimal = DecimalMark::Comma;
    if ((choice & 128) != 0) options.headerLine = choice >> 4 & 3;
    tableOrRefusal(input.substr(1), options);
}

void fuzzLines(std::string_view input) {
    tableOrRefusal(input, {.format = &kTransactions});
    tableOrRefusal(input, {.format = &kLines});
}

template <const ReaderEntry* Forced>
void fuzzFormat(std::string_view input) {
    tableOrRefusal(input, {.format = Forced});
}

void fuzzNumpy(std::string_view input) {
    tableOrRefusal(input, {.format = &kNpy});
    tableOrRefusal(storedZip({"x.npy", "y.npy"}, input));
}

void fuzzSparseNpz(std::string_view input) {
    tableOrRefusal(storedZip({"format.npy", "shape.npy", "data.npy", "indices.npy", "indptr.npy"}, input));
    tableOrRefusal(storedZip({"format.npy", "shape.npy", "data.npy", "row.npy", "col.npy"}, input));
}

/// The seeds are in each packing's own form; any input is also tried as the one file of a zip.
void fuzzPacked(std::string_view input) {
    tableOrRefusal(input);
    tableOrRefusal(storedZip({"input"}, input));
}

void fuzzWorkbook(std::string_view input) {
    tableOrRefusal(storedZip({"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml",
                              "xl/sharedStrings.xml", "xl/1.xml"},
                             input));
}

void fuzzValues(std::string_view input) {
    for (const DecimalMark mark : {DecimalMark::Point, DecimalMark::Comma}) {
        const auto number = parseWrittenNumber(input, mark);
        if (!number) continue;
        require(std::isfinite(*number), "a number is finite");
        require(std::isfinite(dateFromNumber(*number).value_or(0)), "a date is finite");
    }
    for (const DateOrder order : {DateOrder::DayFirst, DateOrder::MonthFirst})
        require(std::abs(parseWrittenDate(input, order).value_or(0)) < 2.54e11, "a year has four digits");
    require(std::isfinite(parseCoordinate(input).value_or(0)), "a coordinate is finite");
    parseCellList(input);
    const double time = parseTimeOfDay(input).value_or(0);
    require(time >= 0 && time <= 86'401, "a time of day lies within the day and its leap second");
}

void fuzzSniffing(std::string_view input) {
    const auto plain = tableOrRefusal(input);
    if (input.starts_with("\x1F\x8B")) return;
    const std::string packed = storedGzip(input);
    const auto unpacked = tableOrRefusal(packed);
    require(plain ? unpacked && sameCells(*plain, *unpacked) : !unpacked, "gzip changes nothing");
    require(!tableOrRefusal(packed.substr(0, packed.size() - 1)), "a gzip file that is cut short is refused");
}

/// The records of a followed file that grows by so many bytes at a time.
std::vector<std::string> followedRecords(std::string_view input, std::size_t piece) {
    const int file = ::memfd_create("input", 0);
    LiveText text(fmt::format("/proc/self/fd/{}", file), input.size());
    std::vector<std::string> records;
    std::string all;
    for (std::size_t at = 0; at < input.size(); at += piece) {
        const std::string_view bytes = input.substr(at, piece);
        require(::write(file, bytes.data(), bytes.size()) == std::ssize(bytes), "the file can be written");
        text.fill(input.size(), {});
        while (text.waiting() > 0) {
            all += records.emplace_back(text.take(1).text);
            require(all.ends_with('\n'), "a half-written line waits");
        }
    }
    ::close(file);
    require(all + std::string(text.pending()) == input, "no byte is lost or changed");
    return records;
}

void fuzzLive(std::string_view input) {
    if (input.empty()) return;
    const std::size_t piece = 1 + static_cast<unsigned char>(input.back()) % 32;
    require(followedRecords(input, piece) == followedRecords(input, input.size()),
            "the writer's pace changes no record");
}

void (*chosenTarget)(std::string_view) = nullptr;

void chooseTarget(std::span<char*> arguments) {
    const std::map<std::string_view, void (*)(std::string_view)> targets{
        {"arff", fuzzFormat<&kArff>}, {"delimited", fuzzDelimited},
        {"json", fuzzFormat<&kJson>}, {"libsvm", fuzzFormat<&kLibsvm>},
        {"lines", fuzzLines},         {"live", fuzzLive},
        {"npy", fuzzNumpy},           {"sniffing", fuzzSniffing},
        {"values", fuzzValues},       {"fixed-width", fuzzFormat<&kFixedWidth>},
        {"log", fuzzFormat<&kLog>},   {"parquet", fuzzFormat<&kParquet>},
        {"packed", fuzzPacked},       {"sparse-npz", fuzzSparseNpz},
        {"xlsx", fuzzWorkbook}};
    for (const std::string_view argument : arguments)
        for (const auto& [name, target] : targets)
            if (argument == fmt::format("--target={}", name)) chosenTarget = target;
    if (chosenTarget) return;
    fmt::print(stderr, "Give --target=NAME, with the name of a folder in tests/fuzz/seeds.\n");
    std::exit(2);
}

} // namespace
} // namespace riffle::testing

// NOLINTBEGIN(readability-identifier-naming): libFuzzer gives these names.
extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
    riffle::testing::chooseTarget({*arguments, static_cast<std::size_t>(*count)});
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    riffle::testing::chosenTarget({reinterpret_cast<const char*>(data), size});
    return 0;
}
// NOLINTEND(readability-identifier-naming)
