#include "core/data/readers/records.h"

#include "core/base/phrases.h"
#include "core/data/readers/header_search.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_typing.h"
#include "core/data/table/tokens.h"
#include "core/data/table/written_values.h"

#include <utility>

namespace riffle {
namespace {

using CellViews = std::span<const std::string_view>;

bool isBlankRecord(CellViews cells) {
    return std::ranges::all_of(cells, [](std::string_view cell) { return cell.empty(); });
}

/// One file has one decimal mark, so a column of 1.234 can learn from its neighbours. Commas that separate
/// cells are no decimal marks, but a quoted column may still show its own.
std::optional<DecimalMark> decimalMarkOfRows(KeptRecords rows, const ReadOptions& options,
                                             const Table& table) {
    if (options.decimal || table.separator == ',') return options.decimal;
    std::vector<std::string_view> cells;
    bool statesNumbers = false;
    for (const KeptRecord& record : rows) {
        for (std::size_t column = 0; column < record.cells.size(); ++column) {
            if (column < record.areNumbers.size() && record.areNumbers[column])
                statesNumbers = true;
            else
                cells.emplace_back(record.cells[column]);
        }
    }
    const auto shown = decimalMarkOf(cells);
    return shown || !statesNumbers ? shown : DecimalMark::Point;
}

void addColumns(KeptRecords sample, const TableLayout& layout, const ReadOptions& options,
                TableBuilder& builder) {
    builder.table().hasNames = layout.header.has_value();
    builder.table().headerLine = layout.header ? sample[*layout.header].line : 0;
    for (std::size_t column = 0; column < layout.width; ++column) {
        std::string_view name = layout.header ? std::string_view(layout.names[column]) : "";
        if (column == 0 && name.size() > 1 && name.starts_with('#')) name.remove_prefix(1);
        builder.addColumn(name);
    }
    if (options.headerLine) return;
    if (const std::size_t above = layout.firstRow - layout.namingRows; above > 0) {
        const KeptRecord& first = sample[layout.header == 0 ? layout.namingRows : 0];
        builder.warn(fmt::format("{} above the data {} passed over, the first being {}. To change that, name "
                                 "the header's line",
                                 counted(above, "line"), above == 1 ? "is" : "are",
                                 inQuotes(*std::ranges::find_if_not(
                                     first.cells, [](const std::string& cell) { return cell.empty(); }))),
                     Remedy::Header);
    }
    if (!layout.header)
        builder.warn("the first line holds values, so it is read as data and the columns are named column1, "
                     "column2, and so on. If it is a header, say so",
                     Remedy::Header);
}

/// Hands records to the builder as rows. Those that could be notes under the table wait until it is clear
/// whether more rows follow.
class RowIntake {
public:
    RowIntake(TableBuilder& builder, bool padded, bool mayHaveFooter, bool hasDecimalComma)
        : m_builder(builder), m_padded(padded), m_mayHaveFooter(mayHaveFooter),
          m_hasDecimalComma(hasDecimalComma) {}

    void take(CellViews cells, std::size_t line, const std::vector<bool>& areNumbers, bool followsBlank) {
        constexpr std::size_t longestFooter = 100;
        while (cells.size() > m_builder.width() && cells.back().empty())
            cells = cells.first(cells.size() - 1);
        if (cells.size() != m_builder.width() && (isComment(cells[0]) || cells[0].starts_with("```")))
            return m_comments.push_back(line);
        if (m_footer.size() < longestFooter && mayBeNote(cells, followsBlank))
            return m_footer.push_back({{cells.begin(), cells.end()}, line, areNumbers});
        for (const KeptRecord& record : m_footer)
            addRow(std::vector<std::string_view>(record.cells.begin(), record.cells.end()), record.line,
                   record.areNumbers);
        m_footer.clear();
        addRow(cells, line, areNumbers);
    }

    void finish() {
        if (!m_footer.empty())
            m_builder.warn(fmt::format("{} under the data {} passed over, from line {}: {}.",
                                       counted(m_footer.size(), "line"), m_footer.size() == 1 ? "is" : "are",
                                       m_footer[0].line, inQuotes(m_footer[0].cells[0])));
        if (!m_comments.empty())
            m_builder.warn(fmt::format("line {} is a comment, and is passed over ({} in all).",
                                       m_comments.front(), counted(m_comments.size(), "line")));
    }

private:
    /// A note begins with words and stands apart; a last row that was cut short does not.
    bool mayBeNote(CellViews cells, bool followsBlank) const {
        const bool isApart = followsBlank || !m_footer.empty();
        const bool isShort = !m_padded && cells.size() != m_builder.width();
        if (!(isApart || isShort) || !m_mayHaveFooter || m_builder.rows() == 0 || m_builder.width() < 2 ||
            cells[0].empty() || isValue(cells[0]))
            return false;
        const bool isAlone = isBlankRecord(cells.subspan(1));
        if (isApart)
            return isAlone || (isShort && (cells.size() < m_builder.width() || wordCount(cells[0]) > 2));
        return isAlone && wordCount(cells[0]) > 1 &&
               (cells[0].find_first_of(":(*") != std::string_view::npos || cells[0].ends_with('.'));
    }

    void addRow(CellViews cells, std::size_t line, const std::vector<bool>& areNumbers) {
        while (m_padded && m_builder.width() < cells.size()) m_builder.addColumn({});
        if (!m_padded && cells.size() != m_builder.width())
            return m_builder.skipMalformed(
                line,
                fmt::format("{}, row {} (line {})", m_builder.table().source, m_builder.rows() + 1, line),
                fmt::format("{} where the first line has {}. Give every row the same columns, and quote "
                            "cells that hold the separator.",
                            counted(cells.size(), "cell"), m_builder.width()));
        for (std::size_t column = 0; column < m_builder.width(); ++column) {
            if (m_hasDecimalComma && column < areNumbers.size() && areNumbers[column]) {
                // Spelt as the sheet's texts spell theirs, a number cell keeps its value.
                std::string number(cells[column]);
                std::ranges::replace(number, '.', ',');
                m_builder[column].append(std::string_view(number));
            } else {
                m_builder[column].append(column < cells.size() ? cells[column] : std::string_view());
            }
        }
        m_builder.endRows();
    }

    TableBuilder& m_builder;
    bool m_padded;
    bool m_mayHaveFooter;
    bool m_hasDecimalComma;
    std::vector<KeptRecord> m_footer;
    std::vector<std::size_t> m_comments;
};

} // namespace

void readRecords(Records& records, const ReadOptions& options, TableBuilder& builder) {
    constexpr std::size_t sampledRecords = 200;
    constexpr std::size_t sampledCells = 100'000;
    const bool padded = records.omitsEmptyCells();
    bool followsBlank = false;
    // A sheet leaves out its empty rows too.
    auto nextFilled = [&, line = std::size_t{0}]() mutable {
        for (followsBlank = false; records.next(); followsBlank = true) {
            followsBlank =
                (std::exchange(line, records.line()) + 1 < records.line() && padded) || followsBlank;
            if (!isBlankRecord(records.cells())) return true;
        }
        return false;
    };
    std::vector<KeptRecord> sample;
    for (std::size_t cells = 0, comments = 0;
         sample.size() - comments < sampledRecords + options.headerLine.value_or(0) &&
         (cells < sampledCells || sample.size() < 8) && nextFilled();) {
        builder.checkWidth(records.cells().size());
        sample.push_back({{records.cells().begin(), records.cells().end()},
                          records.line(),
                          records.areNumbers(),
                          followsBlank});
        cells += records.cells().size();
        comments += comments + 1 == sample.size() && isComment(records.cells()[0]) ? 1 : 0;
    }
    if (sample.empty()) return;

    const TableLayout layout = options.headerLine
                                   ? givenLayout(sample, *options.headerLine, padded, builder.table().source)
                                   : findLayout(sample, padded);
    const KeptRecords rows = KeptRecords(sample).subspan(layout.firstRow);
    const auto mark = decimalMarkOfRows(rows, options, builder.table());
    if (mark) builder.useDecimalMark(*mark);
    addColumns(sample, layout, options, builder);

    RowIntake intake(builder, padded, options.arrival == ReadOptions::Arrival::Whole,
                     mark == DecimalMark::Comma);
    for (const KeptRecord& record : rows)
        intake.take(std::vector<std::string_view>(record.cells.begin(), record.cells.end()), record.line,
                    record.areNumbers, record.followsBlank);
    for (bool reserved = false; nextFilled();) {
        intake.take(records.cells(), records.line(), records.areNumbers(), followsBlank);
        // Columns that grow by doubling cost a third of the time and twice the memory. Judging by a fair
        // share of the file bounds what an odd start can make us reserve.
        if (reserved || builder.rows() % 256 != 0 || records.shareRead() < 1.0 / 32) continue;
        const auto expected = static_cast<std::size_t>(1.1 * builder.rows() / records.shareRead());
        for (std::size_t column = 0; column < builder.width(); ++column)
            builder[column].reserve(std::min(expected, options.limits.cells / builder.width()));
        reserved = true;
    }
    intake.finish();
}

} // namespace riffle
