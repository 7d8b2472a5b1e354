#include "core/base/phrases.h"
#include "core/data/readers/records.h"
#include "core/data/readers/text_format.h"
#include "core/data/table/cell_values.h"
#include "core/data/table/column_typing.h"

namespace riffle {
namespace {

/// The byte at which each character of the line starts.
std::vector<std::size_t> characterStarts(std::string_view line) {
    std::vector<std::size_t> starts;
    for (std::size_t at = 0; at < line.size(); ++at)
        if ((line[at] & 0xC0) != 0x80) starts.push_back(at);
    return starts;
}

/// The line's cells, given the characters at which they start. A value that has outgrown its column stays
/// whole.
std::vector<std::string_view> cutAt(std::string_view line, const std::vector<std::size_t>& cuts) {
    const std::vector<std::size_t> starts = characterStarts(line);
    std::vector<std::string_view> cells;
    std::size_t from = 0;
    for (std::size_t cell = 1; cell <= cuts.size(); ++cell) {
        std::size_t to = cell < cuts.size() && cuts[cell] < starts.size() ? starts[cuts[cell]] : line.size();
        if (to < line.size() && to > 0 && line[to] != ' ' && line[to - 1] != ' ') {
            const std::size_t before = line.rfind(' ', to) + 1;
            const std::size_t after = std::min(line.find(' ', to), line.size());
            to = to - before > after - to ? after : before;
        }
        cells.push_back(trimmed(line.substr(from, std::max(from, to) - from)));
        from = std::max(from, to);
    }
    return cells;
}

/// A column starts after each place at which every line has a space, unless the top line has nothing in it.
std::vector<std::size_t> columnStarts(const std::vector<std::string_view>& lines) {
    std::vector<bool> used;
    for (const std::string_view line : lines) {
        const std::vector<std::size_t> starts =
            isRuleLine(line) ? std::vector<std::size_t>() : characterStarts(line);
        used.resize(std::max(used.size(), starts.size()));
        for (std::size_t at = 0; at < starts.size(); ++at) used[at] = used[at] || line[starts[at]] != ' ';
    }
    std::vector<std::size_t> cuts;
    for (std::size_t at = 0; at < used.size(); ++at)
        if (used[at] && (at == 0 || !used[at - 1])) cuts.push_back(at);
    if (cuts.empty()) return {0};
    const std::string_view topLine = *std::ranges::find_if_not(lines, isRuleLine);
    const auto top = cutAt(topLine, cuts);
    // pandas aligns everything to the right, so there a piece without a name belongs to the next one.
    const std::vector<std::size_t> starts = characterStarts(topLine);
    bool alignsRight = topLine.starts_with(' ') && starts.size() == used.size();
    for (std::size_t at = 1; at < starts.size(); ++at)
        if (topLine[starts[at]] == ' ' && topLine[starts[at - 1]] != ' ' && used[at]) alignsRight = false;
    std::vector<std::size_t> named{0};
    for (std::size_t cell = 1; cell < cuts.size(); ++cell)
        if (alignsRight ? cell == 1 || !top[cell - 1].empty() : !top[cell].empty())
            named.push_back(cuts[cell]);
    return named;
}

class FixedWidthRecords final : public Records {
public:
    explicit FixedWidthRecords(TextLines& lines) : m_lines(lines) {
        const std::vector<std::string> head = lines.head();
        std::vector<std::string_view> sample(head.begin(), head.end());
        std::erase_if(sample, [](std::string_view line) { return isComment(line) || trimmed(line).empty(); });
        m_cuts = columnStarts(sample);
    }

    bool next() override {
        const auto line = m_lines.next();
        m_cells = !line || isRuleLine(*line) ? std::vector<std::string_view>(1)
                  : isComment(*line)         ? std::vector{*line}
                                             : cutAt(*line, m_cuts);
        return line.has_value();
    }
    std::span<const std::string_view> cells() const override { return m_cells; }
    std::size_t line() const override { return m_lines.line(); }
    bool omitsEmptyCells() const override { return false; }

private:
    TextLines& m_lines;
    std::vector<std::size_t> m_cuts;
    std::vector<std::string_view> m_cells;
};

void readFixedWidth(TextLines& lines, const ReadOptions& options, TableBuilder& builder) {
    FixedWidthRecords records(lines);
    readRecords(records, options, builder);
}

} // namespace

bool hasFixedWidths(const std::vector<std::string_view>& lines) {
    const auto has = [&](std::string_view part) {
        return std::ranges::count_if(lines,
                                     [&](std::string_view line) { return line.find(part) != line.npos; });
    };
    if (lines.size() < 4 || has("\t") > 0 || 2 * has("  ") < std::ssize(lines)) return false;
    const std::vector<std::size_t> cuts = columnStarts(lines);
    std::vector<std::size_t> values(cuts.size());
    std::size_t words = 0;
    for (const std::string_view line : lines) {
        const auto cells = cutAt(line, cuts);
        for (std::size_t column = 0; column < cells.size(); ++column)
            if (!cells[column].empty()) ++(isValue(cells[column]) ? values[column] : words);
    }
    return cuts.size() > 1 && words > 1 && 2 * std::ranges::max(values) > lines.size();
}

const ReaderEntry kFixedWidth{"fixed-width", "Table with fixed widths", nullptr, readFixedWidth};

} // namespace riffle
