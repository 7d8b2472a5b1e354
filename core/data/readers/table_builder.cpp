#include "core/data/readers/table_builder.h"

#include "core/base/phrases.h"
#include "core/base/platform.h"
#include "core/data/table/cell_lists.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_typing.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <cmath>

namespace riffle {
namespace {

/// So many odd cells are kept aside before a column is doubted to be one of numbers.
constexpr std::size_t kFewOddCells = 64;

/// "007" and long identifiers would not survive as numbers.
bool needsItsText(std::string_view cell) {
    return (cell.size() > 1 && cell[0] == '0' && cell[1] >= '0' && cell[1] <= '9') ||
           (cell.size() > 15 && cell.find_first_not_of("0123456789") == std::string_view::npos);
}

/// Spreadsheets often end in a row of sums, which would pass for the most remarkable item.
void warnOfTotals(Table& table) {
    if (table.rows < 3 || table.columns.size() < 2 || table.columns[0].cells.size() == 0) return;
    const Cells& cells = table.columns[0].cells;
    const std::size_t last = table.rows - 1;
    const std::string word = absl::AsciiStrToLower(std::string(cells[last]));
    if (word != "total" && word != "totals" && word != "grand total" && word != "sum") return;
    for (std::size_t row = 0; row < last; ++row)
        if (cells[row] == cells[last]) return;
    table.warnings.emplace_back(fmt::format("{}: {} looks like a row of totals. If it is, delete the row.",
                                            table.place(last, table.columns[0]), inQuotes(cells[last])));
}

} // namespace

ColumnBuilder::ColumnBuilder(std::string name, const ReadOptions& options)
    : m_column{.name = std::move(name), .type = ColumnType::Number}, m_missingMark(options.missingMark),
      m_missingNumber(m_missingMark ? parseNumber(*m_missingMark) : std::nullopt) {}

void ColumnBuilder::declare(ColumnType type, TagStyle style) {
    m_declared = type;
    m_column.tagStyle = style;
    if (type == ColumnType::Text || type == ColumnType::Tags) keepText();
}

void ColumnBuilder::declareStrings() {
    m_column.statesMissing = true;
    keepText();
}

void ColumnBuilder::keepText() {
    if (m_keepsText) return;
    Cells cells;
    for (std::size_t row = 0; row < m_column.numbers.size(); ++row) cells.append(m_column.text(row));
    m_column.cells = std::move(cells);
    m_column.numbers = Numbers();
    m_column.oddCells.clear();
    m_keepsText = true;
}

void ColumnBuilder::append(std::string_view cell) {
    if (m_missingMark && cell == *m_missingMark) cell = {};
    if (m_keepsText) return m_column.cells.append(cell);
    // Most cells of most files end here, as returning an optional costs about as much as the parsing.
    if (const double quick = shortDecimal(cell); m_pointIsPlain && !std::isnan(quick) && !needsItsText(cell))
        return append(quick);
    const auto number =
        m_pointIsPlain || cell.find('.') == std::string_view::npos ? parseNumber(cell) : std::nullopt;
    if (!number) return appendOdd(cell);
    if (!needsItsText(cell)) return append(*number);
    keepText();
    m_column.cells.append(cell);
}

void ColumnBuilder::appendOdd(std::string_view cell) {
    const bool missing = isMissing(cell);
    // Before any number, None or NA may yet turn out to be a category.
    if (!missing || (!cell.empty() && (m_column.oddCells.size() < kFewOddCells || !m_hasNumber)))
        m_column.oddCells.emplace(size(), cell);
    m_column.numbers.own().push_back(NAN);
    if (!missing && ++m_unreadable > kFewOddCells) keepText();
}

void ColumnBuilder::append(double number) {
    m_hasNumber = true;
    if (number == m_missingNumber || !std::isfinite(number)) number = NAN;
    if (m_keepsText)
        m_column.cells.append(std::isnan(number) ? "" : fmt::format("{}", number));
    else
        m_column.numbers.own().push_back(number);
}

void ColumnBuilder::append(const Numbers& view) {
    if (size() > 0 || m_keepsText || m_missingNumber || !view.statistics()) {
        for (const double number : view) append(number);
        return;
    }
    m_hasNumber = true;
    m_column.numbers = view;
}

void ColumnBuilder::reserve(std::size_t rows) {
    if (m_keepsText) return;
    m_column.numbers.own().reserve(rows);
    // Faulting in small pages takes over a third of the time.
    platform::preferHugePages(std::as_writable_bytes(std::span(m_column.numbers.own().data(), rows)));
}

void ColumnBuilder::padTo(std::size_t rows) {
    while (size() < rows) append(std::string_view());
}

TableBuilder::TableBuilder(std::string source, const ReadOptions& options)
    : m_options(options), m_table{.source = std::move(source)} {}

ColumnBuilder& TableBuilder::addColumn(std::string_view name) {
    ColumnBuilder& column = addLateColumn(name);
    column.padTo(rows());
    return column;
}

ColumnBuilder& TableBuilder::addLateColumn(std::string_view name) {
    const std::string base =
        trimmed(name).empty() ? fmt::format("column{}", width() + 1) : std::string(trimmed(name));
    std::string distinct = base;
    while (m_timesNamed.contains(distinct)) distinct = fmt::format("{}_{}", base, ++m_timesNamed[base]);
    m_timesNamed.emplace(distinct, 1);
    ColumnBuilder& column = m_columns.emplace_back(distinct, m_options);
    checkSize(rows(), width());
    if (m_decimal == DecimalMark::Comma) column.useDecimalComma();
    return column;
}

void TableBuilder::useDecimalMark(DecimalMark mark) {
    m_decimal = mark;
}

void TableBuilder::endRows(std::size_t count) {
    m_table.rows += count;
    checkSize(rows(), width());
}

void TableBuilder::checkSize(std::size_t rows, std::size_t columns) const {
    const Limits& limits = m_options.limits;
    const auto refuse = [&](std::size_t limit, std::string_view noun) {
        throw DataError("{} has more than the limit of {}. Use a part of it.", m_table.source,
                        counted(limit, noun));
    };
    if (rows > limits.rows) refuse(limits.rows, "row");
    if (columns > limits.columns) refuse(limits.columns, "column");
    if (rows * columns > limits.cells) refuse(limits.cells, "cell");
}

void TableBuilder::checkGrowth(std::uint64_t writtenBytes, std::uint64_t heldBytes,
                               std::string_view cause) const {
    const Limits& limits = m_options.limits;
    if (heldBytes > limits.freeBytes && heldBytes / limits.packingRatio > writtenBytes)
        throw DataError(
            "{}, row {}: as a table this takes over {} times its size, which is past the limit. {}",
            m_table.source, rows(), limits.packingRatio, cause);
}

void TableBuilder::skipMalformed(std::size_t line, const std::string& place, const std::string& cause) {
    if (m_options.arrival != ReadOptions::Arrival::Live) throw DataError(place + ": " + cause);
    m_table.malformed.push_back({line, cause});
}

std::vector<Column> TableBuilder::expandLists(Column& column, std::optional<ColumnType>& type) {
    const bool isOpen = column.tagStyle == TagStyle::Whole && column.suggestion == Suggestion::None &&
                        type != ColumnType::Number && type != ColumnType::Time;
    const auto shape = isOpen ? listShapeOf(column) : std::nullopt;
    if (!shape) return {};
    if (shape->isAbridged) {
        warn(fmt::format("column {} holds arrays that were printed with \"...\" for most of their values, "
                         "and is passed over. Save them whole, as with tolist().",
                         inQuotes(column.name)));
        column.suggestion = Suggestion::Ignore;
        type = ColumnType::Text;
    } else if (shape->dimension > 0 && type != ColumnType::Tags &&
               !m_timesNamed.contains(column.name + ".0")) {
        checkSize(rows(), m_table.columns.size() + m_columns.size() + shape->dimension);
        checkGrowth(column.cells.bytes(), rows() * shape->dimension * sizeof(double),
                    "Few rows have a vector; remove the others.");
        column.suggestion = Suggestion::Ignore;
        type = ColumnType::Text;
        return vectorColumnsOf(column, shape->dimension);
    } else if (type != ColumnType::Text) {
        convertListsToTags(column);
        type = ColumnType::Tags;
    }
    return {};
}

void TableBuilder::finishColumn(ColumnBuilder& builder) {
    builder.padTo(rows());
    const auto wanted = m_options.types.find(builder.m_column.name);
    const bool isWanted = wanted != m_options.types.end();
    if (builder.m_holdsSeconds) builder.m_column.type = ColumnType::Time;
    if (isWanted) builder.declare(wanted->second, builder.m_column.tagStyle);
    if (builder.m_unreadable > 0) builder.keepText();
    Column column = std::move(builder.m_column);
    std::vector<Column> coordinates = expandLists(column, builder.m_declared);
    if (builder.m_holdsSeconds && builder.m_declared.value_or(ColumnType::Time) == ColumnType::Time)
        column.measure();
    else
        giveType(column, builder.m_declared, {m_decimal, m_options.dateOrder, column.statesMissing}, m_table);
    for (std::size_t row = 0; isWanted && column.missing == rows() && row < rows(); ++row)
        if (const std::string cell = column.text(row); !column.lacks(cell))
            throw DataError(
                fmt::format("{}: {} is no {}, and nor is any other cell of the column. Give it another type",
                            m_table.place(row, column), inQuotes(cell), nameOf(wanted->second)),
                Remedy::ColumnType);
    m_table.columns.push_back(std::move(column));
    for (Column& coordinate : coordinates) {
        if (!m_timesNamed.emplace(coordinate.name, 1).second)
            throw DataError("{} has a column {} beside the vectors that need that name. Rename it.",
                            m_table.source, inQuotes(coordinate.name));
        m_table.columns.push_back(std::move(coordinate));
    }
}

Table TableBuilder::finish(const Progress& progress) {
    for (const std::size_t count = width(); !m_columns.empty();) {
        progress.report(1 - double(width()) / count);
        ColumnBuilder builder = std::move(m_columns.front());
        m_columns.pop_front();
        finishColumn(builder);
    }
    for (const auto& [name, type] : m_options.types)
        if (!m_timesNamed.contains(name))
            throw UsageError("{} has no column {} to give a type.", m_table.source, inQuotes(name));
    joinDateAndTime(m_table);
    warnOfTotals(m_table);
    return std::move(m_table);
}

} // namespace riffle
