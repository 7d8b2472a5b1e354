#include "core/base/phrases.h"
#include "core/data/readers/binary_values.h"
#include "core/data/readers/catalog.h"
#include "core/data/readers/parquet/parquet_schema.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_names.h"

namespace riffle {
namespace {

/// Apache Parquet. The file is held in memory, and read a column at a time through all its row groups.
class ParquetReader {
public:
    ParquetReader(ByteStream& bytes, const Limits& limits, TableBuilder& builder)
        : m_file(allOf(bytes, limits.archiveBytes)), m_name(bytes.name()),
          m_limits(limits), m_progress{bytes.stopToken()}, m_builder(builder) {}

    void read() {
        std::string place = m_name + " is a Parquet file that";
        try {
            const std::vector<ParquetColumn> columns = readFooter();
            for (std::size_t index = 0; index < columns.size(); ++index) {
                place = fmt::format("{} is a Parquet file whose column {}", m_name,
                                    inQuotes(columns[index].name));
                columns[index].storage.repetition == 0 ? readFlat(index, columns[index])
                                                       : readLists(index, columns[index]);
            }
        } catch (const ParquetFault& fault) {
            throw DataError("{} {}.", place, fault.what());
        }
        m_builder.endRows(m_rows);
    }

private:
    using Kind = ParquetColumn::Kind;

    std::vector<ParquetColumn> readFooter() {
        const std::string_view file = m_file;
        requireSound(file.size() >= 12 && file.ends_with("PAR1"));
        const std::size_t length = bitsOf(file.substr(file.size() - 8, 4));
        requireSound(length <= file.size() - 12);
        std::string_view footer = file.substr(file.size() - 8 - length, length);
        m_footer = takeThriftStruct(footer);
        if (m_footer.has(8)) throw ParquetFault("is encrypted. Save it without encryption");
        m_builder.checkWidth(m_footer[2].members.size() / 4);
        std::vector<ParquetColumn> columns = parquetColumnsOf(m_footer[2]);
        for (const ThriftValue& group : m_footer[4].members) {
            requireSound(group[1].members.size() == columns.size());
            m_builder.checkSize(group[3].size(), 1);
            m_builder.checkSize(m_rows += group[3].size(), columns.size());
        }
        return columns;
    }

    /// Counts what the file unpacks to, against the limits.
    void charge(std::size_t bytes) { checkUnpacking(m_file.size(), m_unpacked += bytes, m_limits, m_name); }

    template <class Use>
    void forEachEntry(std::size_t index, const ParquetColumn& column, Use use) {
        const auto onPage = [this](std::size_t bytes) {
            m_progress.report(1);
            charge(bytes);
        };
        for (const ThriftValue& group : m_footer[4].members) {
            const ThriftValue& chunk = group[1].members[index];
            if (!chunk[1].text.empty())
                throw ParquetFault("lies in another file. Open the files of the data set one by one");
            std::size_t rows = 0;
            readColumnChunk(m_file, chunk[3], column.storage, onPage, [&](const ColumnEntry& entry) {
                rows += entry.repetition == 0 ? 1 : 0;
                requireSound(rows > 0 && rows <= group[3].size());
                use(entry);
            });
            requireSound(rows == group[3].size());
        }
    }

    std::string textOf(const ParquetColumn& column, std::string_view value) {
        std::string text = column.textOf(value);
        if (column.kind == Kind::Text) charge(text.size());
        return text;
    }

    ColumnBuilder& addColumn(const std::string& name) {
        m_builder.checkSize(m_rows, m_builder.width() + 1);
        return m_builder.addLateColumn(name);
    }

    void readFlat(std::size_t index, const ParquetColumn& column) {
        ColumnBuilder& cells = addColumn(column.name);
        if (column.kind == Kind::Date) cells.declareSeconds();
        if (column.kind != Kind::Date && column.kind != Kind::Number) cells.declareStrings();
        // A long identifier would not survive a double, and a float shows as it was written.
        const bool asText = column.kind != Kind::Date &&
                            (column.kind != Kind::Number || column.storage.type == PhysicalType::Float);
        forEachEntry(index, column, [&](const ColumnEntry& entry) {
            const double number = entry.value && !asText ? column.numberOf(*entry.value) : NAN;
            if (!entry.value) return cells.append(std::string_view());
            if (!asText && !(std::abs(number) >= 0x1p53 && column.storage.type == PhysicalType::Int64))
                return cells.append(number);
            const std::string text = textOf(column, *entry.value);
            if (column.kind == Kind::Text && text != *entry.value)
                cells.suggest(Suggestion::Ignore); // not text
            column.storage.type == PhysicalType::Float ? cells.append(parseNumber(text).value_or(NAN))
                                                       : cells.append(trimmed(text));
        });
    }

    /// Lists of numbers that have one length are vectors; any others are tags.
    void readLists(std::size_t index, const ParquetColumn& column) {
        if (column.kind == Kind::Number && !nameHasWord({column.name}, {"tags", "ids", "labels"}) &&
            readVectors(index, column))
            return;
        ColumnBuilder& cells = addColumn(column.name);
        cells.declare(ColumnType::Tags, TagStyle::Units);
        cells.declareStrings();
        std::optional<std::string> cell;
        forEachEntry(index, column, [&](const ColumnEntry& entry) {
            if (entry.repetition == 0 && cell) cells.append(std::string_view(*cell));
            if (entry.repetition == 0) cell.emplace();
            if (entry.value)
                *cell += (cell->empty() ? "" : std::string(1, kUnitSeparator)) + textOf(column, *entry.value);
        });
        if (cell) cells.append(std::string_view(*cell));
    }

    bool readVectors(std::size_t index, const ParquetColumn& column) {
        std::vector<double> values;
        std::vector<std::size_t> lengths;
        const std::uint64_t unpackedBefore = m_unpacked;
        forEachEntry(index, column, [&](const ColumnEntry& entry) {
            if (entry.repetition == 0) lengths.push_back(0);
            if (entry.definition < column.elementLevel) return;
            values.push_back(entry.value ? column.numberOf(*entry.value) : NAN);
            ++lengths.back();
        });
        const std::size_t dimension = lengths.empty() ? 0 : std::ranges::max(lengths);
        if (dimension == 0 || std::ranges::any_of(lengths, [&](std::size_t length) {
                return length != 0 && length != dimension;
            })) {
            m_unpacked = unpackedBefore;
            return false;
        }
        m_builder.checkSize(m_rows, m_builder.width() + dimension);
        charge((m_rows * dimension - values.size()) * sizeof(double));
        const std::size_t first = m_builder.width();
        for (std::size_t axis = 0; axis < dimension; ++axis)
            addColumn(fmt::format("{}.{}", column.name, axis)).reserve(m_rows);
        auto value = values.begin();
        for (const std::size_t length : lengths)
            for (std::size_t axis = 0; axis < dimension; ++axis)
                m_builder[first + axis].append(length == 0 ? NAN : *value++);
        return true;
    }

    std::string m_file;
    std::string m_name;
    const Limits& m_limits;
    Progress m_progress;
    TableBuilder& m_builder;
    ThriftValue m_footer;
    std::size_t m_rows = 0;
    std::uint64_t m_unpacked = 0;
};

} // namespace

// The fifth byte begins the first page's header; a table of text may well begin with PAR1.
const ReaderEntry kParquet{
    .name = "parquet",
    .magic = "PAR1\x15",
    .readBytes = [](ByteStream& bytes, const ReadOptions& options, TableBuilder& builder) {
        ParquetReader(bytes, options.limits, builder).read();
    }};

} // namespace riffle
