#include "core/data/readers/records.h"

#include "core/base/phrases.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_typing.h"
#include "core/data/table/written_values.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace riffle {
namespace {

struct KeptRecord {
    std::vector<std::string> cells;
    std::size_t line = 0;

    std::size_t filled() const {
        return std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); });
    }
    std::string_view cell(std::size_t column) const {
        return column < cells.size() ? std::string_view(cells[column]) : "";
    }
};

using KeptRecords = std::span<const KeptRecord>;

bool isBlankRecord(std::span<const std::string_view> cells) {
    return std::ranges::all_of(cells, [](std::string_view cell) { return cell.empty(); });
}

std::size_t usualWidth(KeptRecords sample, bool widest) {
    std::map<std::size_t, std::size_t> counts;
    for (const KeptRecord& record : sample) counts[record.cells.size()] += isComment(record.cells[0]) ? 0 : 1;
    if (widest) return counts.rbegin()->first;
    std::size_t usual = sample[0].cells.size();
    for (const auto& [width, count] : counts)
        if (count > counts[usual] || (count == counts[usual] && usual == 1)) usual = width;
    return usual;
}

/// Which columns mostly hold values, going by the later records.
std::vector<bool> valueColumns(KeptRecords sample, std::size_t width) {
    const KeptRecords body =
        sample.subspan(sample.size() > 1 ? std::max<std::size_t>(1, sample.size() / 4) : 0);
    std::vector<bool> holdsValues;
    for (std::size_t column = 0; column < width; ++column) {
        std::ptrdiff_t lead = 0;
        for (const KeptRecord& record : body.last(std::min<std::size_t>(body.size(), 40)))
            if (!isMissing(record.cell(column))) lead += isValue(record.cell(column)) ? 1 : -1;
        holdsValues.push_back(lead > 0);
    }
    return holdsValues;
}

/// How many columns of values have a word in this record, and how many a value.
std::pair<std::size_t, std::size_t> wordsAndValues(const KeptRecord& record,
                                                   const std::vector<bool>& holdsValues) {
    std::pair<std::size_t, std::size_t> counts;
    for (std::size_t column = 0; column < holdsValues.size(); ++column)
        if (holdsValues[column] && !isMissing(record.cell(column)))
            ++(isValue(record.cell(column)) ? counts.second : counts.first);
    return counts;
}

bool namesColumns(const KeptRecord& record, KeptRecords later, const std::vector<bool>& holdsValues) {
    const auto [words, values] = wordsAndValues(record, holdsValues);
    if (words + values == 0) {
        // All text: a header's cells do not come up again, as those of an edge list do.
        const auto recurs = [&](const std::string& cell) {
            return std::ranges::any_of(later, [&](const KeptRecord& other) {
                return other.cells != record.cells && contains(other.cells, cell);
            });
        };
        return record.cells.size() != 2 || !std::ranges::all_of(record.cells, recurs);
    }
    // Numbers can be names too: the 0, 1, 2 of a data frame, or years after a word.
    std::vector<double> numbers;
    for (const std::string& cell : record.cells)
        if (const auto number = parseNumber(cell)) numbers.push_back(*number);
    const bool counting = numbers.size() > 2 && (numbers[0] == 0 || numbers[0] > 1'500) &&
                          std::adjacent_find(numbers.begin(), numbers.end(),
                                             [](double a, double b) { return b != a + 1; }) == numbers.end();
    return counting || (words > 0 && 4 * words >= values);
}

struct Layout {
    std::size_t width = 0;
    /// Indices into the sample.
    std::optional<std::size_t> header;
    std::size_t firstRow = 0;
};

Layout findLayout(KeptRecords sample, bool padded) {
    const std::size_t width = usualWidth(sample, padded);
    const std::vector<bool> holdsValues = valueColumns(sample, width);
    const auto isTitle = [&](std::size_t index) {
        const KeptRecord& record = sample[index];
        const bool hasNoValue = wordsAndValues(record, holdsValues).second == 0;
        if (isComment(record.cells[0]) && hasNoValue)
            return record.cells.size() != width || record.filled() < 2 ||
                   isComment(sample[index + 1].cells[0]);
        if (!padded && record.cells.size() != width)
            return record.cells.size() < width &&
                   (record.filled() == 1 || namesColumns(sample[index + 1], {}, holdsValues) ||
                    sample[index + 1].cells.size() != width);
        return 2 * record.filled() <= width && record.filled() < sample[index + 1].filled() &&
               (hasNoValue || record.filled() <= 2) &&
               (namesColumns(sample[index + 1], {}, holdsValues) ||
                2 * sample[index + 1].filled() <= width) &&
               wordsAndValues(sample[index + 1], holdsValues).second == 0;
    };
    std::size_t top = 0;
    for (std::size_t index = 0; index + 1 < sample.size() && index < 60; ++index) {
        // A title block ends with a record of the full width; short records with values in them may lie
        // within it.
        if (isTitle(index))
            top = index + 1;
        else if (2 * sample[index].filled() > width || width <= 2)
            break;
    }
    if (!padded && sample[top].cells.size() != width)
        return {sample[top].cells.size(), top, top + 1}; // ragged; reading says where
    if (!namesColumns(sample[top], sample.subspan(top + 1), holdsValues)) return {width, std::nullopt, top};

    // A second header row holds groups or units. The row with more distinct names is the header.
    Layout layout{width, top, top + 1};
    if (top + 2 >= sample.size()) return layout;
    const auto [words, values] = wordsAndValues(sample[top + 1], holdsValues);
    const auto distinct = [](const KeptRecord& record) {
        return std::set(record.cells.begin(), record.cells.end()).size();
    };
    if (values > 0 || words < 2) return layout;
    return {width, distinct(sample[top + 1]) > distinct(sample[top]) ? top + 1 : top, top + 2};
}

Layout givenLayout(KeptRecords sample, std::size_t headerLine, bool padded, const std::string& source) {
    if (headerLine == 0) return {usualWidth(sample, padded), std::nullopt, 0};
    for (std::size_t index = 0; index < sample.size(); ++index)
        if (sample[index].line == headerLine)
            return {padded ? usualWidth(sample.subspan(index), true) : sample[index].cells.size(), index,
                    index + 1};
    throw UsageError("{}, line {} is blank, inside a quoted cell, or too far down to be the header.", source,
                     headerLine);
}

void addColumns(KeptRecords sample, const Layout& layout, const ReadOptions& options, TableBuilder& builder) {
    // One file has one decimal mark, so a column of 1.234 can learn from its neighbours. Commas that separate
    // cells are no decimal marks, but a quoted column may still show its own.
    std::vector<std::string_view> cells;
    for (const KeptRecord& record : sample.subspan(layout.firstRow))
        cells.insert(cells.end(), record.cells.begin(), record.cells.end());
    const auto mark =
        options.decimal || builder.table().separator == ',' ? options.decimal : decimalMarkOf(cells);
    if (mark) builder.useDecimalMark(*mark);

    builder.table().hasNames = layout.header.has_value();
    builder.table().headerLine = layout.header ? sample[*layout.header].line : 0;
    for (std::size_t column = 0; column < layout.width; ++column) {
        std::string_view name = layout.header ? sample[*layout.header].cell(column) : "";
        if (column == 0 && name.size() > 1 && name.starts_with('#')) name.remove_prefix(1);
        builder.addColumn(name);
    }
    if (options.headerLine) return;
    if (const std::size_t above = layout.firstRow - (layout.header ? 1 : 0); above > 0)
        builder.warn(fmt::format("{} above the data {} passed over, the first being {}. To change that, name "
                                 "the header's line",
                                 counted(above, "line"), above == 1 ? "is" : "are",
                                 inQuotes(sample[layout.header == 0 ? 1 : 0].cells[0])),
                     Remedy::Header);
    if (!layout.header)
        builder.warn("the first line holds values, so it is read as data and the columns are named column1, "
                     "column2, and so on. If it is a header, say so",
                     Remedy::Header);
}

} // namespace

void readRecords(Records& records, const ReadOptions& options, TableBuilder& builder) {
    constexpr std::size_t sampledRecords = 200;
    constexpr std::size_t sampledCells = 100'000;
    std::vector<KeptRecord> sample;
    for (std::size_t cells = 0; sample.size() < sampledRecords + options.headerLine.value_or(0) &&
                                (cells < sampledCells || sample.size() < 8) && records.next();) {
        if (isBlankRecord(records.cells())) continue;
        builder.checkWidth(records.cells().size());
        sample.push_back({{records.cells().begin(), records.cells().end()}, records.line()});
        cells += records.cells().size();
    }
    if (sample.empty()) return;
    const bool padded = records.omitsEmptyCells();
    const Layout layout = options.headerLine
                              ? givenLayout(sample, *options.headerLine, padded, builder.table().source)
                              : findLayout(sample, padded);
    addColumns(sample, layout, options, builder);

    std::vector<std::size_t> remarks;
    const auto addRow = [&](std::span<const std::string_view> cells, std::size_t line) {
        while (cells.size() > builder.width() && cells.back().empty()) cells = cells.first(cells.size() - 1);
        if (cells.size() != builder.width() && (isComment(cells[0]) || cells[0].starts_with("```")))
            return remarks.push_back(line);
        while (padded && builder.width() < cells.size()) builder.addColumn({});
        if (!padded && cells.size() != builder.width())
            throw DataError("{}, row {} (line {}): {} where the first line has {}. Give every "
                            "row the same columns, and quote cells that hold the separator.",
                            builder.table().source, builder.rows() + 1, line, counted(cells.size(), "cell"),
                            builder.width());
        for (std::size_t column = 0; column < builder.width(); ++column)
            builder[column].append(column < cells.size() ? cells[column] : std::string_view());
        builder.endRows();
    };
    for (const KeptRecord& record : KeptRecords(sample).subspan(layout.firstRow))
        addRow(std::vector<std::string_view>(record.cells.begin(), record.cells.end()), record.line);
    for (bool reserved = false; records.next();) {
        if (!isBlankRecord(records.cells())) addRow(records.cells(), records.line());
        // Columns that grow by doubling cost a third of the time and twice the memory. Judging by a fair
        // share of the file bounds what an odd start can make us reserve.
        if (reserved || builder.rows() % 256 != 0 || records.shareRead() < 1.0 / 32) continue;
        const auto expected = static_cast<std::size_t>(1.1 * builder.rows() / records.shareRead());
        for (std::size_t column = 0; column < builder.width(); ++column)
            builder[column].reserve(std::min(expected, options.limits.cells / builder.width()));
        reserved = true;
    }
    if (!remarks.empty())
        builder.warn(fmt::format("line {} is a comment, and is passed over ({} in all).", remarks.front(),
                                 counted(remarks.size(), "line")));
}

} // namespace riffle
