#include "core/data/readers/header_search.h"

#include "core/base/ranges.h"
#include "core/data/readers/records.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_typing.h"

#include <map>
#include <set>

namespace riffle {
namespace {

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

/// The record's cells as names. R's write.table leaves out the name of the first column, that of the rows'
/// names.
TableLayout layoutUnder(KeptRecords sample, std::size_t header, std::size_t firstRow, std::size_t width,
                        bool padded) {
    std::vector<std::string> names = sample[header].cells;
    if (!padded && names.size() + 1 == width) names.insert(names.begin(), "");
    names.resize(width);
    return {width, header, firstRow, names};
}

std::size_t countOfNames(const KeptRecord& record) {
    const std::set names(record.cells.begin(), record.cells.end());
    return names.size() - names.count("");
}

/// Further header rows hold notes, groups, units or types. The row with the most distinct names is the
/// header; if that leaves columns alike, a row of groups is joined to the row under it.
TableLayout layoutOfHeaderRows(KeptRecords sample, std::size_t top, const std::vector<bool>& holdsValues,
                               bool padded) {
    const std::size_t width = holdsValues.size();
    std::size_t end = top + 1;
    for (std::size_t index = end; index + 1 < sample.size() && index < top + 6; ++index) {
        const auto [words, values] = wordsAndValues(sample[index], holdsValues);
        if (values > 0) break;
        if (words >= 2 ||
            (words == 0 && end == index && end > top + 1 && 2 * sample[index].filled() <= width))
            end = index + 1;
    }
    const std::size_t header =
        std::ranges::max_element(sample.subspan(top, end - top), {}, countOfNames) - sample.begin();
    TableLayout layout = layoutUnder(sample, header, end, width, padded);
    if (end == top + 1 || countOfNames(sample[header]) + (sample[header].cell(0).empty() ? 1 : 0) >= width)
        return layout;
    const std::size_t upper = header == top ? top : header - 1;
    std::string_view group;
    for (std::size_t column = 0; column < width; ++column) {
        if (!sample[upper].cell(column).empty()) group = sample[upper].cell(column);
        const std::string_view own = sample[upper + 1].cell(column);
        layout.names[column] = trimmed(std::string(group == own ? "" : group) + ' ' + std::string(own));
    }
    layout.namingRows = 2;
    return layout;
}

/// The width of a table whose header and rows differ only in that the header has one name less or in
/// separators at their ends; 0 if they do not.
std::size_t widthUnderOddHeader(const KeptRecord& header, KeptRecords rows,
                                const std::vector<bool>& holdsValues) {
    const std::size_t width = holdsValues.size();
    const std::size_t own = header.cells.size();
    const auto [words, values] = wordsAndValues(rows.front(), holdsValues);
    if (own == width || rows.front().cells.size() != width || std::ranges::any_of(header.cells, isValue) ||
        isComment(header.cells[0]) || (words > 0 && values == 0))
        return 0;
    const auto endsEmptyFrom = [](const KeptRecord& record, std::size_t from) {
        return std::all_of(record.cells.begin() + std::min(std::ptrdiff_t(from), std::ssize(record.cells)),
                           record.cells.end(), [](const std::string& cell) { return cell.empty(); });
    };
    if (own > width) return endsEmptyFrom(header, width) && 2 * header.filled() > width ? width : 0;
    if (own < 2 || header.filled() + 1 < own) return 0;
    if (std::ranges::all_of(rows, [&](const KeptRecord& row) { return endsEmptyFrom(row, own); })) return own;
    // Rows' names differ from each other, and a row that is too long by accident has no such neighbours.
    std::set<std::string_view> rowNames;
    const auto isNamedRow = [&](const KeptRecord& row) {
        return row.cells.size() != width || rowNames.insert(row.cell(0)).second;
    };
    return own + 1 == width && rows.size() > 1 && std::ranges::all_of(rows, isNamedRow) ? width : 0;
}

} // namespace

TableLayout findLayout(KeptRecords sample, bool padded) {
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
    for (std::size_t index = 0; index + 1 < sample.size() && (index < 60 || index == top); ++index) {
        if (!padded && index == top)
            if (const std::size_t real =
                    widthUnderOddHeader(sample[index], sample.subspan(index + 1), holdsValues))
                return layoutUnder(sample, index, index + 1, real, false);
        // A title block ends with a record of the full width; short records with values in them may lie
        // within it.
        if (isTitle(index))
            top = index + 1;
        else if (2 * sample[index].filled() > width || width <= 2)
            break;
    }
    const bool hasHeader = namesColumns(sample[top], sample.subspan(top + 1), holdsValues);
    // Narrower lines with no header after them are the table's own beginning.
    const auto isAsWideAsFirst = [&](const KeptRecord& record) {
        return record.cells.size() == sample[0].cells.size();
    };
    if (!padded && !hasHeader && top > 1 && sample[0].cells.size() > 1 && !isComment(sample[0].cells[0]) &&
        std::ranges::all_of(sample.first(top), isAsWideAsFirst))
        top = 0;
    if (!padded && sample[top].cells.size() != width)
        return layoutUnder(sample, top, top + 1, sample[top].cells.size(),
                           false); // ragged; reading says where
    return hasHeader ? layoutOfHeaderRows(sample, top, holdsValues, padded)
                     : TableLayout{width, std::nullopt, top};
}

TableLayout givenLayout(KeptRecords sample, std::size_t headerLine, bool padded, const std::string& source) {
    if (headerLine == 0) return {usualWidth(sample, padded), std::nullopt, 0};
    for (std::size_t index = 0; index < sample.size(); ++index) {
        if (sample[index].line != headerLine) continue;
        const KeptRecords rows = sample.subspan(index + 1);
        const std::size_t odd =
            padded || rows.empty()
                ? 0
                : widthUnderOddHeader(sample[index], rows, valueColumns(rows, usualWidth(rows, false)));
        return layoutUnder(sample, index, index + 1,
                           padded    ? usualWidth(sample.subspan(index), true)
                           : odd > 0 ? odd
                                     : sample[index].cells.size(),
                           padded);
    }
    throw UsageError("{}, line {} is blank, inside a quoted cell, or too far down to be the header.", source,
                     headerLine);
}

} // namespace riffle
